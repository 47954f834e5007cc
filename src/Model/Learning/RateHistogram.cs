using System.Runtime.CompilerServices;

namespace D2DActors.Model.Learning;

/// <summary>
/// The rates that a pair has seen, in equal bins whose range doubles as needed. Among N pairs the winner is
/// at a tail of about 1/N, which a pair may never have seen, so the top of the table is extrapolated.
/// </summary>
internal struct RateHistogram()
{
    private const int Bins = WeightCdf.RateBins;

    /// <summary>
    /// With this many in the top bin the gain has a ceiling, as a trace does, and no tail to extrapolate.
    /// </summary>
    private const int CeilingSamples = 8;

    private const int LeastTailSamples = 24;

    /// <summary>As a share of a bin. Rounding moves a rate by under 10⁻⁷ of even the narrowest bin.</summary>
    private const double NearEdge = 1e-5;

    private readonly int[] _counts = new int[Bins];
    private double _limit = -1;

    public double Range { get; private set; } = 1.0 / (1 << 20);

    public void Add(double rate)
    {
        if (rate > _limit)
        {
            Widen(rate);
        }

        _counts[double.ConvertToIntegerNative<int>(rate * (Bins / Range))]++;
    }

    /// <summary>Adds a rate that may be off in its last bits, unless that could change its bin or the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryAddRounded(double rate)
    {
        double position = rate * (Bins / Range);
        int bin = double.ConvertToIntegerNative<int>(position);
        bool isCertain = rate < _limit * (1 - NearEdge) && Math.Abs(position - bin - 0.5) < 0.5 - NearEdge;
        if (isCertain)
        {
            _counts[bin]++;
        }

        return isCertain;
    }

    /// <summary>P(R ≥ edge) at each edge.</summary>
    public readonly float[] Survival(long samples)
    {
        float[] survival = new float[Bins + 1];
        long above = 0;
        survival[0] = 1;
        int top = _counts.AsSpan().LastIndexOfAnyExcept(0);
        for (int bin = top; bin > 0; bin--)
        {
            above += _counts[bin];
            survival[bin] = (float)above / samples;
        }

        if (samples > 0 && _counts[top] < CeilingSamples)
        {
            ExtrapolateTail(survival, top, Math.Min(samples / 2.0, Math.Max(LeastTailSamples, Math.Sqrt(samples))));
        }

        return survival;
    }

    public readonly void Write(BinaryWriter writer)
    {
        writer.Write(Range);
        Array.ForEach(_counts, writer.Write7BitEncodedInt);
    }

    public void Read(BinaryReader reader)
    {
        Range = reader.ReadDouble();
        for (int bin = 0; bin < Bins; bin++)
        {
            _counts[bin] = reader.Read7BitEncodedInt();
        }
    }

    /// <summary>The highest rate that leaves room in the range for twice its gain.</summary>
    private static double LimitOf(double range) => range + Math.Log((1 + Math.Exp(-range)) / 2);

    private void Widen(double rate)
    {
        for (; rate > (_limit = LimitOf(Range)); Range *= 2)
        {
            int used = _counts.AsSpan().LastIndexOfAnyExcept(0) + 1;
            for (int bin = 1; bin < used; bin++)
            {
                _counts[bin / 2] += _counts[bin];
                _counts[bin] = 0;
            }
        }
    }

    /// <summary>
    /// Fits an exponential tail in the gain to the largest samples: the usual peaks-over-threshold estimate.
    /// </summary>
    private readonly void ExtrapolateTail(float[] survival, int top, double tailSamples)
    {
        // Gains are relative to the top bin's lower edge: e^R is 1 + P·h.
        double ratio = Math.Exp(Range / Bins), gain = ratio, sum = 0, count = 0;
        int first = top + 1;
        while (count < tailSamples)
        {
            first--;
            sum += _counts[first] * gain * (1 + (1 / ratio)) / 2;
            count += _counts[first];
            gain /= ratio;
        }

        double threshold = gain, meanExcess = (sum / count) - threshold;
        for (int edge = first + 1; edge < Bins; edge++)
        {
            gain *= ratio;
            survival[edge] = survival[edge - 1] < 1e-15
                ? 0
                : (float)(survival[first] * Math.Exp((threshold - gain) / meanExcess));
        }
    }
}
