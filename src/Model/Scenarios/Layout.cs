namespace D2DActors.Model.Scenarios;

/// <summary>
/// Where the pairs and the eNB are, in metres. The pairs are drawn in a square, unless every
/// <see cref="Device"/> has a <see cref="Device.Position"/>. The mean gains then follow from the path loss.
/// </summary>
public sealed record Layout
{
    /// <summary>
    /// An Amax that no link reaches: 30 nats take an SINR of 130 dB. Scenario files with a layout default to it.
    /// </summary>
    internal const double UnboundAdmission = 30;

    /// <summary>Drawn senders are uniform in a square with this side.</summary>
    public double SideM { get; init; } = 500;

    /// <summary>Drawn receivers are at a uniform distance in this range, and inside the square.</summary>
    public Spread LinkM { get; init; } = new(2, 65);

    /// <summary>Of every device.</summary>
    public double HeightM { get; init; } = 1.5;

    /// <summary>Null is the middle of the square, or of the given positions.</summary>
    public double? EnbXM { get; init; }

    public double? EnbYM { get; init; }

    /// <summary>Null is the height that the eNB's path-loss model assumes, or else that of the devices.</summary>
    public double? EnbHeightM { get; init; }

    /// <summary>
    /// Senders within this distance of a receiver interfere one by one, and the others by their mean. Null takes all
    /// one by one, at a cost that grows with N².
    /// </summary>
    public double? RangeM { get; init; }
}

/// <summary>A pair's sender and receiver, in metres.</summary>
public readonly record struct LinkPosition(double TxX, double TxY, double RxX, double RxY)
{
    internal Point Sender => new(TxX, TxY);

    internal Point Receiver => new(RxX, RxY);

    internal double Length => Sender.DistanceTo(Receiver);
}

/// <summary>The path loss of a layout.</summary>
public sealed record PathLoss
{
    /// <summary>Between any two devices.</summary>
    public PathLossModel D2d { get; init; }

    /// <summary>From a sender to the eNB.</summary>
    public PathLossModel Enb { get; init; }

    /// <summary>The deviation of log-normal shadowing, drawn once for each link.</summary>
    public double ShadowingDb { get; init; }

    /// <summary>For the 3GPP models.</summary>
    public LineOfSight Los { get; init; }

    /// <summary>For the log-distance model.</summary>
    public double Exponent { get; init; } = 3;

    /// <summary>For the log-distance model; null is the loss of free space.</summary>
    public double? LossAtOneMetreDb { get; init; }
}

public enum PathLossModel
{
    /// <summary>The median line-of-sight loss of ITU-R P.1411, as the scheduling literature uses it.</summary>
    P1411,

    LogDistance,

    /// <summary>The urban macro cell of 3GPP TR 38.901.</summary>
    Uma,

    /// <summary>The urban micro cell (street canyon) of 3GPP TR 38.901.</summary>
    Umi,
}

public enum LineOfSight
{
    /// <summary>Drawn once for each link, with the model's probability at its distance.</summary>
    Random,
    Always,
    Never,
}

/// <summary>A point on the map, in metres.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double DistanceTo(Point other) =>
        Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));
}
