using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace D2DActors.Model.Channels;

/// <summary>One column of measured linear gains, and their empirical law. All pairs in a process share it.</summary>
public sealed class Trace : GainLaw
{
    private readonly double[] _gains;
    private readonly Lazy<double[]> _sorted;
    private readonly Lazy<string> _digest;

    /// <summary>Keeps <paramref name="gains"/> without a copy, so the caller must leave it unchanged.</summary>
    public Trace(double[] gains)
    {
        if (gains.Length == 0 || Array.Exists(gains, gain => !double.IsFinite(gain) || gain < 0))
        {
            throw new ArgumentException("A trace needs at least one gain, each finite and not negative.", nameof(gains));
        }

        _gains = gains;
        Mean = gains.Average();
        _digest = new(() => Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(_gains.AsSpan()))));
        _sorted = new(() =>
        {
            double[] copy = [.. _gains];
            Array.Sort(copy);
            return copy;
        });
    }

    public ReadOnlySpan<double> Gains => _gains;

    public override double Mean { get; }

    internal override ReadOnlySpan<double> Sorted => _sorted.Value;

    internal override bool IsEmpirical => true;

    internal override object Identity => _gains.Length == 1 ? Mean : this;

    /// <summary>Names the content, whatever file it came from.</summary>
    internal string Digest => _digest.Value;

    public override double Survival(double gain)
    {
        ReadOnlySpan<double> sorted = Sorted;
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sorted[middle] > gain ? (low, middle) : (middle + 1, high);
        }

        return (double)(sorted.Length - low) / sorted.Length;
    }

    public override double Exceeded(double tail) =>
        Sorted[Math.Clamp((int)((1 - tail) * _gains.Length), 0, _gains.Length - 1)];
}
