using System.Collections.Immutable;
using D2DActors.Model.Results;

namespace D2DActors.Model.Observing;

/// <summary>The state at the start of a slot, with the sums over all slots before it.</summary>
internal readonly record struct HistoryPoint(
    long Slot, double Backlog, double InterferenceQueue, double Delivered, double Interference);

/// <summary>Evenly spaced points of a whole run. When full it drops every other one, so its size is bounded.</summary>
internal sealed class History(long stride)
{
    private const int MaxPoints = 1024;

    private readonly List<HistoryPoint> _points = [];
    private long _stride = stride;

    public void Add(HistoryPoint point)
    {
        if (_points.Count == MaxPoints)
        {
            _stride *= 2;
            _points.RemoveAll(kept => kept.Slot % _stride != 0);
        }

        if (point.Slot % _stride == 0)
        {
            _points.Add(point);
        }
    }

    /// <summary>The points after slot <paramref name="after"/>, up to slot <paramref name="until"/>.</summary>
    public HistoryPoint[] Between(long after, long until) =>
        [.. _points.Where(point => point.Slot > after && point.Slot <= until)];

    public ImmutableArray<SeriesPoint> ToSeries(HistoryPoint last, int pairs) =>
    [
        .. _points.Append(last).Zip(_points.Prepend(default), (point, before) => new SeriesPoint(
            point.Slot,
            point.Backlog / pairs,
            point.InterferenceQueue,
            (point.Delivered - before.Delivered) / Math.Max(1, point.Slot - before.Slot),
            (point.Interference - before.Interference) / Math.Max(1, point.Slot - before.Slot))),
    ];

    public void Write(BinaryWriter writer)
    {
        writer.Write(_stride);
        writer.Write(_points.Count);
        foreach (HistoryPoint point in _points)
        {
            writer.Write(point.Slot);
            writer.Write(point.Backlog);
            writer.Write(point.InterferenceQueue);
            writer.Write(point.Delivered);
            writer.Write(point.Interference);
        }
    }

    public void Read(BinaryReader reader)
    {
        _stride = reader.ReadInt64();
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            _points.Add(new HistoryPoint(
                reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()));
        }
    }
}
