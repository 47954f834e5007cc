using System.Runtime.InteropServices;

namespace D2DActors.Model.Results;

/// <summary>
/// Counts of whole numbers. It holds only those that occur, so the caller bounds its size by rounding.
/// </summary>
internal sealed class Histogram
{
    private readonly Dictionary<long, long> _counts = [];

    public static Histogram Read(BinaryReader reader)
    {
        var histogram = new Histogram();
        for (int values = reader.Read7BitEncodedInt(); values > 0; values--)
        {
            histogram.Add(reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64());
        }

        return histogram;
    }

    public void Add(long value, long count = 1) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, value, out _) += count;

    public void Add(Histogram? other)
    {
        foreach ((long value, long count) in other?._counts ?? [])
        {
            Add(value, count);
        }
    }

    /// <param name="mean">Of the values before rounding; null takes that of the rounded ones.</param>
    /// <param name="unit">What a value of 1 stands for.</param>
    /// <returns>Null if nothing was counted.</returns>
    public Distribution? ToDistribution(double? mean, double unit)
    {
        long total = _counts.Values.Sum(), soFar = 0;
        if (total == 0)
        {
            return null;
        }

        (long Value, long Count)[] counts = [.. _counts.Select(entry => (entry.Key, entry.Value)).Order()];
        return new Distribution(
            mean ?? unit * counts.Sum(entry => (double)entry.Value * entry.Count) / total,
            [.. counts.Select(
                entry => new DistributionPoint(unit * entry.Value, (double)(soFar += entry.Count) / total))]);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(_counts.Count);
        foreach ((long value, long count) in _counts)
        {
            writer.Write7BitEncodedInt64(value);
            writer.Write7BitEncodedInt64(count);
        }
    }
}
