using System.Numerics;
using System.Runtime.InteropServices;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Channels;

/// <summary>The power gain of Rayleigh, Nakagami or Rician fading with a given mean.</summary>
public sealed class FadingLaw : GainLaw
{
    private readonly UnitFading? _unit;

    public FadingLaw(Fading fading, double shape, double mean)
    {
        (Fading, Shape, Mean) = (fading, shape, mean);
        if (fading == Fading.None)
        {
            throw new ArgumentException(
                "A gain without fading has no fading law. Use a Trace of one gain.", nameof(fading));
        }

        _unit = fading == Fading.Rayleigh ? null : UnitFading.Of(fading, shape);
    }

    public Fading Fading { get; }

    /// <summary>m for Nakagami, K for Rician.</summary>
    public double Shape { get; }

    public override double Mean { get; }

    internal override object Identity => Mean;

    public override double Survival(double gain) =>
        gain <= 0 ? 1 : _unit?.Survival(gain / Mean) ?? Math.Exp(-gain / Mean);

    public override double Exceeded(double tail) => Mean * (_unit is null ? -Math.Log(tail) : _unit.Exceeded(tail));

    internal override void ToGains(Span<double> tails, bool mayRound)
    {
        if (_unit is null && mayRound)
        {
            foreach (ref Vector<double> tail in MemoryMarshal.Cast<double, Vector<double>>(tails))
            {
                tail = -Mean * Vector.Log(tail);
            }

            return;
        }

        foreach (ref double tail in tails)
        {
            tail = Exceeded(tail);
        }
    }
}
