using System.Collections.Concurrent;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Learning;

/// <summary>The table that a pair would learn in endless time, filled in from its configured laws.</summary>
internal sealed class KnownCdf(double power, double nu)
{
    private const double NegligibleTail = 1e-12;
    private const int SamplesPerOctave = 8;

    /// <summary>Equal pairs share a table. Unequal ones would only fill the cache.</summary>
    private const int MaxSharedTables = 256;

    private readonly ConcurrentDictionary<(object, object), WeightCdf> _tables = [];

    public WeightCdf Of(PairProfile profile)
    {
        (object, object) key = (profile.Direct.Identity, profile.Interference.Identity);
        if (_tables.TryGetValue(key, out WeightCdf? table))
        {
            return table;
        }

        table = Build(profile.Direct, profile.Interference);
        return _tables.Count < MaxSharedTables ? _tables.GetOrAdd(key, table) : table;
    }

    private WeightCdf Build(GainLaw direct, GainLaw interference)
    {
        double rateRange = Math.Max(1e-9, 1.001 * Math.Log(1 + (power * direct.Exceeded(NegligibleTail))));
        float[] survival = new float[WeightCdf.RateBins + 1];
        survival[0] = 1;
        for (int edge = 1; edge < WeightCdf.RateBins; edge++)
        {
            survival[edge] = (float)direct.Survival((Math.Exp(rateRange * edge / WeightCdf.RateBins) - 1) / power);
        }

        int topExponent =
            Math.ILogB(Math.Clamp(Math.Min(nu, power * interference.Exceeded(1e-6)), 1e-30, 1e30));
        Span<(float Mass, float Mean)> octaves = stackalloc (float, float)[WeightCdf.Octaves];
        double above = 1;
        for (int octave = 0; octave < WeightCdf.Octaves; octave++)
        {
            int octavesLeft = WeightCdf.Octaves - 1 - octave;
            double upperEdge = octavesLeft == 0 ? nu : Math.BitDecrement(Math.ScaleB(2, topExponent - octavesLeft));
            double aboveNext = interference.Survival(upperEdge / power);
            octaves[octave] = above > aboveNext
                ? ((float)(above - aboveNext), (float)(power * MeanBetween(interference, aboveNext, above)))
                : default;
            above = Math.Min(above, aboveNext);
        }

        // A pair that is all but never within ν still needs a node to rank by.
        octaves[0].Mass = above == 1 ? (float)NegligibleTail : octaves[0].Mass;
        return new WeightCdf(rateRange, survival, topExponent, octaves);
    }

    private static double MeanBetween(GainLaw law, double lowTail, double highTail) =>
        Enumerable.Range(0, SamplesPerOctave).Average(
            sample => law.Exceeded(Portable.Lerp(lowTail, highTail, (sample + 0.5) / SamplesPerOctave)));
}
