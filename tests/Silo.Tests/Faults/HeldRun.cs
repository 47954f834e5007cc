using System.Collections.Concurrent;
using System.Diagnostics;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Silo.Tests.Faults;

/// <summary>
/// A d2d process whose slot log is a pipe that is read only as far as the test says. A full pipe blocks the run,
/// so it cannot end before its fault, however fast or slow the machine is.
/// </summary>
internal sealed class HeldRun : IDisposable
{
    /// <summary>The most slots in a batch. A row beyond them proves that a checkpoint was written.</summary>
    public const int BatchSlots = 2_048;

    /// <summary>More than a run can get ahead of its reader: a batch, and a full pipe of the shortest rows.</summary>
    public const int LeadSlots = BatchSlots + 3_000;

    private readonly ConcurrentQueue<string> _lines = new();
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly object _gate = new();
    private int _limit;

    public HeldRun(D2d d2d, string arguments)
    {
        string pipe = d2d.PathOf("slots.pipe");
        using (Process mkfifo = System.Diagnostics.Process.Start("mkfifo", [pipe]))
        {
            mkfifo.WaitForExit();
        }

        new Thread(() => Read(pipe)) { IsBackground = true }.Start();
        Process = d2d.Start($"run {arguments} --slot-log slots.pipe --checkpoint-every 0 --out out --json");
    }

    public D2dProcess Process { get; }

    /// <summary>The rows read so far.</summary>
    public int Slots => Math.Max(0, _lines.Count - 1);

    public Task RunToAsync(int slots)
    {
        Allow(slots);
        return Process.RunsUntilAsync(() => Slots >= slots, $"slot {slots}");
    }

    /// <summary>Lets the run go, and returns its whole log once the process has closed it.</summary>
    public async Task<string[]> ReleaseAsync()
    {
        Release();
        await D2d.EventuallyAsync(() => _closed.Task.IsCompleted, "the end of the slot log");
        return [.. _lines];
    }

    /// <summary>Lets the run go.</summary>
    public void Release() => Allow(int.MaxValue);

    public void Dispose() => Release();

    private void Allow(int slots)
    {
        lock (_gate)
        {
            _limit = slots;
            Monitor.Pulse(_gate);
        }
    }

    private void Read(string pipe)
    {
        using var reader = new StreamReader(new FileStream(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is string line)
        {
            _lines.Enqueue(line);
            lock (_gate)
            {
                while (Slots >= _limit)
                {
                    Monitor.Wait(_gate);
                }
            }
        }

        _closed.SetResult();
    }
}
