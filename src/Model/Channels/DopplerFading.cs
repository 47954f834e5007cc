using System.Runtime.Intrinsics;

namespace D2DActors.Model.Channels;

/// <summary>
/// Rayleigh or Rician fading that lasts: the complex gain is addressed Gaussian noise through the
/// <see cref="DopplerFilter"/>. The noise that it keeps only saves time, and any slot can be asked for in any order.
/// </summary>
/// <param name="law">Gives the mean.</param>
/// <param name="ricianK">The power of the steady path over that of the scattered ones; 0 for Rayleigh.</param>
/// <param name="doppler">The largest Doppler shift times the slot's length.</param>
/// <param name="draws">The link's own.</param>
internal sealed class DopplerFading(GainLaw law, double ricianK, double doppler, DrawStream draws) : ILinkGain
{
    private const int Taps = DopplerFilter.Taps;

    private readonly double _steady = Math.Sqrt(ricianK);
    private readonly double _scale = law.Mean / (ricianK + 1);

    /// <summary>
    /// The real parts of the noise samples from <see cref="_firstSample"/>, then their imaginary parts.
    /// </summary>
    private float[]? _noise;
    private long _firstSample;

    public double At(long slot)
    {
        double position = slot * doppler * DopplerFilter.SamplesPerPeriod;
        long firstSample = (long)position;
        ReadOnlySpan<float> noise = NoiseFrom(firstSample);
        ReadOnlySpan<float> weights = DopplerFilter.At(position - firstSample);
        double real = _steady + Dot(weights, noise[..Taps]);
        double imaginary = Dot(weights, noise[Taps..]);
        return _scale * ((real * real) + (imaginary * imaginary));
    }

    /// <summary>
    /// Eight running sums, added in a fixed order, so that the result is the same on every processor.
    /// </summary>
    private static double Dot(ReadOnlySpan<float> weights, ReadOnlySpan<float> noise)
    {
        Vector256<float> sums = Vector256<float>.Zero;
        for (int tap = 0; tap < Taps; tap += Vector256<float>.Count)
        {
            sums += Vector256.Create(weights[tap..]) * Vector256.Create(noise[tap..]);
        }

        Vector128<float> halves = sums.GetLower() + sums.GetUpper();
        return (double)halves[0] + halves[1] + halves[2] + halves[3];
    }

    private float[] NoiseFrom(long firstSample)
    {
        if (_noise is not null && firstSample == _firstSample)
        {
            return _noise;
        }

        // Keep the samples that the old and the new span share, and draw the others.
        int shift = _noise is null ? Taps : (int)Math.Clamp(firstSample - _firstSample, -Taps, Taps);
        int kept = Taps - Math.Abs(shift);
        _noise ??= new float[2 * Taps];
        Array.Copy(_noise, Math.Max(0, shift), _noise, Math.Max(0, -shift), kept);
        Array.Copy(_noise, Taps + Math.Max(0, shift), _noise, Taps + Math.Max(0, -shift), kept);
        int firstNew = shift > 0 ? kept : 0;
        for (int tap = firstNew; tap < firstNew + Math.Abs(shift); tap++)
        {
            (_noise[tap], _noise[Taps + tap]) = Sample(firstSample + tap);
        }

        _firstSample = firstSample;
        return _noise;
    }

    /// <summary>A complex Gaussian of unit power: an exponential power at a uniform angle.</summary>
    private (float Real, float Imaginary) Sample(long sample)
    {
        double amplitude = Math.Sqrt(-Math.Log(draws.Uniform(2 * sample)));
        (double sin, double cos) = double.SinCosPi(2 * draws.Uniform((2 * sample) + 1));
        return ((float)(amplitude * cos), (float)(amplitude * sin));
    }
}
