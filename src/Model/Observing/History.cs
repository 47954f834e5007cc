using System.Collections.Immutable;
using D2DActors.Model.Results;

namespace D2DActors.Model.Observing;

/// <summary>The state at the start of a slot, with the sums over all slots before it.</summary>
internal readonly record struct Sample(long Slot, double Backlog, double InterferenceQueue, double Delivered, double Interference);

/// <summary>Evenly spaced samples of a whole run. When full it drops every other one, so its size is bounded.</summary>
internal sealed class History(long stride)
{
    private const int MaxSamples = 1024;

    private List<Sample> _samples = [];
    private long _stride = stride;

    public void Add(Sample sample)
    {
        if (_samples.Count == MaxSamples)
        {
            _stride *= 2;
            _samples.RemoveAll(kept => kept.Slot % _stride != 0);
        }

        if (sample.Slot % _stride == 0)
        {
            _samples.Add(sample);
        }
    }

    /// <summary>One quantity's samples after slot <paramref name="after"/>, up to slot <paramref name="until"/>.</summary>
    public double[] Between(long after, long until, Func<Sample, double> quantity) =>
        [.. _samples.Where(sample => sample.Slot > after && sample.Slot <= until).Select(quantity)];

    public ImmutableArray<SeriesPoint> ToSeries(Sample last, int pairs) =>
    [
        .. _samples.Append(last).Zip(_samples.Prepend(default), (sample, before) => new SeriesPoint(
            sample.Slot,
            sample.Backlog / pairs,
            sample.InterferenceQueue,
            (sample.Delivered - before.Delivered) / Math.Max(1, sample.Slot - before.Slot),
            (sample.Interference - before.Interference) / Math.Max(1, sample.Slot - before.Slot))),
    ];

    public void Write(BinaryWriter writer)
    {
        writer.Write(_stride);
        writer.Write(_samples.Count);
        foreach (Sample sample in _samples)
        {
            writer.Write(sample.Slot);
            writer.Write(sample.Backlog);
            writer.Write(sample.InterferenceQueue);
            writer.Write(sample.Delivered);
            writer.Write(sample.Interference);
        }
    }

    public void Read(BinaryReader reader)
    {
        _stride = reader.ReadInt64();
        _samples = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ =>
            new Sample(reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()))];
    }
}
