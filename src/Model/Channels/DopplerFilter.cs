namespace D2DActors.Model.Channels;

/// <summary>
/// The filter that turns white Gaussian noise into fading with Clarke's autocorrelation J₀(2π·τ), where τ is in
/// Doppler periods. J₀ never dies out, and a filter must, so it is multiplied by exp(−τ²/128). That changes it by
/// under 0.01 up to three periods, and by under 0.05 beyond. One filter serves every Doppler shift.
/// </summary>
internal static class DopplerFilter
{
    public const int Taps = 96;

    /// <summary>Noise samples in a Doppler period. More than two keep the spectrum from folding over.</summary>
    public const double SamplesPerPeriod = 2.5;

    /// <summary>The filter is tabulated for this many instants between two noise samples.</summary>
    private const int Phases = 1024;

    /// <summary>The width of the taper, in Doppler periods.</summary>
    private const double TaperPeriods = 8;

    private const int Frequencies = 320;
    private const int ArrivalAngles = 2048;

    private static readonly float[] Table = Tabulate();

    /// <summary>The weights of the noise samples from −47 to 48, for an instant between samples 0 and 1.</summary>
    public static ReadOnlySpan<float> At(double fraction) => Table.AsSpan((int)(fraction * Phases) * Taps, Taps);

    private static float[] Tabulate()
    {
        double[] amplitudes = [.. Enumerable.Range(0, Frequencies).Select(bin => Math.Sqrt(Spectrum(FrequencyOf(bin))))];
        float[] table = new float[Phases * Taps];
        double[] weights = new double[Taps];
        for (int phase = 0; phase < Phases; phase++)
        {
            for (int tap = 0; tap < Taps; tap++)
            {
                double samplesAway = tap - ((Taps / 2) - 1) - ((phase + 0.5) / Phases);
                weights[tap] = Response(amplitudes, samplesAway / SamplesPerPeriod);
            }

            // With unit energy at every instant the output is exactly Gaussian with variance 1, far into its tail.
            double norm = Math.Sqrt(weights.Sum(weight => weight * weight));
            for (int tap = 0; tap < Taps; tap++)
            {
                table[(phase * Taps) + tap] = (float)(weights[tap] / norm);
            }
        }

        return table;
    }

    /// <summary>In units of the largest Doppler shift, up to half the sampling rate.</summary>
    private static double FrequencyOf(int bin) => (bin + 0.5) / Frequencies * SamplesPerPeriod / 2;

    /// <summary>
    /// A wave from angle θ is shifted by cos θ. The taper spreads each such line into a narrow Gaussian.
    /// </summary>
    private static double Spectrum(double frequency) => Enumerable.Range(0, ArrivalAngles).Sum(angle =>
    {
        double away = 2 * Math.PI * TaperPeriods * (frequency - double.CosPi((angle + 0.5) / ArrivalAngles));
        return Math.Exp(-away * away / 2);
    });

    /// <summary>The cosine transform of the amplitudes. Each cosine follows from the two before it.</summary>
    private static double Response(double[] amplitudes, double periods)
    {
        double cosine = double.CosPi(2 * FrequencyOf(0) * periods);
        double twiceStep = 2 * double.CosPi(4 * FrequencyOf(0) * periods);
        double before = cosine;
        double sum = 0;
        foreach (double amplitude in amplitudes)
        {
            sum += amplitude * cosine;
            (before, cosine) = (cosine, (twiceStep * cosine) - before);
        }

        return sum;
    }
}
