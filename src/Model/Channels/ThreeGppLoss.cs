using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Channels;

/// <summary>
/// The urban models of 3GPP TR 38.901: the loss of its Table 7.4.1-1, and the line of sight of Table 7.4.2-1.
/// </summary>
internal sealed class ThreeGppLoss(
    ThreeGppLoss.Cell cell, LineOfSight los, double carrierGhz, double height, double deviceHeight)
    : PathLossLaw(height - deviceHeight)
{
    public static readonly Cell Uma =
        new("3gpp-uma", Los: new(28, 22, 20), Nlos: new(13.54, 39.08, 20), BreakpointSlope: 9, HeightSlope: 0.6, 63);

    public static readonly Cell Umi =
        new("3gpp-umi", Los: new(32.4, 21, 20), Nlos: new(22.4, 35.3, 21.3), BreakpointSlope: 9.5, HeightSlope: 0.3, 36);

    /// <summary>
    /// The breakpoint counts heights from here. UMa draws it for devices above 13 m, which we leave out.
    /// </summary>
    private const double EnvironmentHeightM = 1;

    private const double StandardDeviceHeightM = 1.5;
    private const double AlwaysInSightM = 18;
    private const double SlopeBeyondBreakpoint = 40;

    private readonly double _breakpoint =
        4 * (height - EnvironmentHeightM) * (deviceHeight - EnvironmentHeightM) / Wavelength(carrierGhz);

    public override string Name => cell.Name;

    public override Bounds CarriersGhz => new(0.5, 100);

    public override Bounds DistancesM => new(10, 5000);

    public override Bounds HeightsM => new(StandardDeviceHeightM, cell == Uma ? 13 : 22.5);

    public override double LossDb(double distance, double draw) =>
        draw < LosProbability(distance) ? LosDb(distance) : NlosDb(distance);

    public override double MeanGain(double distance) =>
        Portable.Lerp(Radio.FromDb(-NlosDb(distance)), Radio.FromDb(-LosDb(distance)), LosProbability(distance));

    private double LosProbability(double distance)
    {
        if (los != LineOfSight.Random)
        {
            return los == LineOfSight.Always ? 1 : 0;
        }

        double near = Math.Min(1, AlwaysInSightM / distance);
        return near + (Math.Exp(-distance / cell.LosDecayM) * (1 - near));
    }

    private double LosDb(double distance)
    {
        if (InRange(distance) <= _breakpoint)
        {
            return cell.Los.Db(Straight(InRange(distance)), carrierGhz);
        }

        Line beyond = cell.Los with { DistanceSlope = SlopeBeyondBreakpoint };
        double atBreakpoint = 2 * cell.BreakpointSlope * Math.Log10(Straight(_breakpoint));
        return beyond.Db(Straight(InRange(distance)), carrierGhz) - atBreakpoint;
    }

    private double NlosDb(double distance)
    {
        double heightGain = cell.HeightSlope * (deviceHeight - StandardDeviceHeightM);
        return Math.Max(LosDb(distance), cell.Nlos.Db(Straight(InRange(distance)), carrierGhz) - heightGain);
    }

    /// <summary>
    /// Another pair's sender can come nearer than the model holds. It then counts as at the least distance.
    /// </summary>
    private double InRange(double distance) => Math.Max(DistancesM.Low, distance);

    /// <summary>The constants of one kind of cell.</summary>
    internal sealed record Cell(
        string Name, Line Los, Line Nlos, double BreakpointSlope, double HeightSlope, double LosDecayM);

    /// <summary>A loss that is linear in the logarithms of the distance and the carrier.</summary>
    internal readonly record struct Line(double Offset, double DistanceSlope, double CarrierSlope)
    {
        public double Db(double distance, double carrierGhz) =>
            Offset + (DistanceSlope * Math.Log10(distance)) + (CarrierSlope * Math.Log10(carrierGhz));
    }
}
