using System.Collections.Immutable;

namespace D2DActors.Model.Results;

/// <summary>What became of the packets of all pairs, in the measured slots.</summary>
public sealed record PacketResult
{
    public required long Offered { get; init; }

    /// <summary>The late ones too.</summary>
    public required long Delivered { get; init; }

    /// <summary>By a full buffer, or because their pair left.</summary>
    public required long Dropped { get; init; }

    /// <summary>
    /// Delivered after their deadline, or dropped or still waiting after it had passed.
    /// </summary>
    public required long Late { get; init; }

    /// <summary>From a packet's arrival to the slot of its last nat; null if none was delivered.</summary>
    public required Distribution? DelaySlots { get; init; }
}

/// <summary>A measured distribution.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Points">Its CDF, by rising value.</param>
public sealed record Distribution(double Mean, ImmutableArray<DistributionPoint> Points)
{
    /// <summary>The least value at or below which this share lies, such as 0.95 for the 95th percentile.</summary>
    public double Quantile(double share) => Points.FirstOrDefault(point => point.Share >= share, Points[^1]).Value;
}

/// <summary>The <paramref name="Share"/> of a distribution that lies at or below <paramref name="Value"/>.</summary>
public readonly record struct DistributionPoint(double Value, double Share);
