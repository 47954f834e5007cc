using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Channels;

/// <summary>The loss between two antennas of fixed heights, as a function of their distance along the ground.</summary>
/// <param name="heightGap">How much higher one antenna is than the other.</param>
internal abstract class PathLossLaw(double heightGap)
{
    /// <summary>Its word in a scenario file.</summary>
    public abstract string Name { get; }

    /// <summary>The carriers for which the model holds.</summary>
    public virtual Bounds CarriersGhz => Limits.CarrierGhz;

    /// <summary>The distances at which the model holds.</summary>
    public virtual Bounds DistancesM => new(0, double.PositiveInfinity);

    /// <summary>The heights of a device for which the model holds.</summary>
    public virtual Bounds HeightsM => Limits.HeightM;

    /// <param name="model">Which of the settings' two models.</param>
    /// <param name="settings">The rest of the path loss.</param>
    /// <param name="carrierGhz">The carrier.</param>
    /// <param name="height">Of the eNB, or of the other device.</param>
    /// <param name="deviceHeight">Of the device.</param>
    public static PathLossLaw Of(
        PathLossModel model, PathLoss settings, double carrierGhz, double height, double deviceHeight) =>
        model switch
        {
            PathLossModel.LogDistance => new LogDistanceLoss(settings, carrierGhz, height - deviceHeight),
            PathLossModel.Uma => new ThreeGppLoss(ThreeGppLoss.Uma, settings.Los, carrierGhz, height, deviceHeight),
            PathLossModel.Umi => new ThreeGppLoss(ThreeGppLoss.Umi, settings.Los, carrierGhz, height, deviceHeight),
            _ => new P1411Loss(carrierGhz, height, deviceHeight),
        };

    /// <summary>The height of the eNB that a model was measured with, if it names one.</summary>
    public static double? EnbHeightOf(PathLossModel model) => model switch
    {
        PathLossModel.Uma => 25,
        PathLossModel.Umi => 10,
        _ => null,
    };

    /// <param name="distance">Along the ground.</param>
    /// <param name="draw">Uniform, and fixed for the link. It decides whether there is a line of sight.</param>
    public abstract double LossDb(double distance, double draw);

    /// <summary>The mean of the linear gain over many links of this length.</summary>
    public virtual double MeanGain(double distance) => Radio.FromDb(-LossDb(distance, 0));

    protected static double Wavelength(double carrierGhz) => Radio.SpeedOfLight / (carrierGhz * 1e9);

    /// <summary>From antenna to antenna, and at least 1 m.</summary>
    protected double Straight(double distance) => Math.Max(1, double.Hypot(distance, heightGap));
}

/// <summary>
/// ITU-R P.1411's median loss with a line of sight: L_bp + 6 + k·log₁₀(d/R_bp), where k is 20 up to the breakpoint
/// R_bp = 4·h₁·h₂/λ and 40 beyond, and L_bp = |20·log₁₀(λ²/(8π·h₁·h₂))|.
/// </summary>
internal sealed class P1411Loss : PathLossLaw
{
    private const double MedianOverLowerBoundDb = 6;

    private readonly double _breakpoint;
    private readonly double _lossAtBreakpoint;

    public P1411Loss(double carrierGhz, double height, double otherHeight)
        : base(height - otherHeight)
    {
        double wavelength = Wavelength(carrierGhz);
        _breakpoint = 4 * height * otherHeight / wavelength;
        _lossAtBreakpoint = Math.Abs(20 * Math.Log10(wavelength * wavelength / (8 * Math.PI * height * otherHeight)));
    }

    public override string Name => "p1411";

    public override Bounds CarriersGhz => new(0.3, 15);

    public override double LossDb(double distance, double draw)
    {
        double ratio = Straight(distance) / _breakpoint;
        return _lossAtBreakpoint + MedianOverLowerBoundDb + ((ratio <= 1 ? 20 : 40) * Math.Log10(ratio));
    }
}

/// <summary>L(1 m) + 10·n·log₁₀(d).</summary>
internal sealed class LogDistanceLoss(PathLoss settings, double carrierGhz, double heightGap) : PathLossLaw(heightGap)
{
    private readonly double _atOneMetre =
        settings.LossAtOneMetreDb ?? 20 * Math.Log10(4 * Math.PI / Wavelength(carrierGhz));

    public override string Name => "log-distance";

    public override double LossDb(double distance, double draw) =>
        _atOneMetre + (10 * settings.Exponent * Math.Log10(Straight(distance)));
}
