using System.Collections.Concurrent;
using System.Threading.Channels;
using D2DActors.Reports.Sweeps;

namespace D2DActors.Studies.Points;

/// <summary>
/// The points that wait for a core. It stays open until the last has ended, because one that is running may come back.
/// </summary>
internal sealed class PointQueue
{
    /// <summary>
    /// A point that brings its silo down must not take the whole cluster with it, one silo at a time, for ever.
    /// </summary>
    public const int MaxTries = 4;

    private readonly Channel<int> _waiting = Channel.CreateUnbounded<int>();
    private readonly ConcurrentDictionary<int, int> _losses = new();
    private readonly Action<PointRecord> _save;
    private int _unfinished;

    /// <param name="save">Called once for each point, from any thread.</param>
    public PointQueue(IEnumerable<int> points, Action<PointRecord> save)
    {
        _save = save;
        _unfinished = points.Count(_waiting.Writer.TryWrite);
        CloseIf(_unfinished == 0);
    }

    /// <summary>Completes when every point has ended.</summary>
    public Task Completion => _waiting.Reader.Completion;

    public IAsyncEnumerable<int> TakeAllAsync(CancellationToken cancellation) =>
        _waiting.Reader.ReadAllAsync(cancellation);

    public void End(PointRecord record)
    {
        _save(record);
        CloseIf(Interlocked.Decrement(ref _unfinished) == 0);
    }

    /// <summary>Takes back a point that never started.</summary>
    public void Return(int point) => _waiting.Writer.TryWrite(point);

    /// <summary>Takes back a point that was lost on the way, or fails it after too many tries.</summary>
    public void Lose(int point, string cause)
    {
        if (_losses.AddOrUpdate(point, 1, (_, losses) => losses + 1) < MaxTries)
        {
            Return(point);
        }
        else
        {
            End(PointRecord.Failed(point, $"It was tried {MaxTries} times. The last time: {cause}"));
        }
    }

    private void CloseIf(bool isOver)
    {
        if (isOver)
        {
            _waiting.Writer.Complete();
        }
    }
}
