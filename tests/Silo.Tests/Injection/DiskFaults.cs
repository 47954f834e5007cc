using System.Collections.Concurrent;
using D2DActors.Reports.Files;
using D2DActors.Studies;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Silo.Tests.Injection;

/// <summary>
/// Plays the user of one run. It hears of each batch just before its checkpoint, and can spoil the disk then.
/// </summary>
internal sealed class DiskFaults(string folder, CallFaults calls, Random random) : Caller(folder), IProgressBar
{
    private int _batches;

    /// <summary>What to do after the n-th batch, counted from 1.</summary>
    public Dictionary<int, InjectedFault> Plan { get; } = [];

    public ConcurrentQueue<string> Notes { get; } = [];

    private string Checkpoints => Path.Combine(WorkingDirectory, CheckpointStore.FolderName);

    public override void Note(string text) => Notes.Enqueue(text);

    public override IProgressBar StartProgress(string label) => this;

    public void Report(long done, long? total, string? detail = null)
    {
        if (!Plan.TryGetValue(++_batches, out InjectedFault fault))
        {
            return;
        }

        if (fault == InjectedFault.FullDisk)
        {
            string next = Path.Combine(Checkpoints, $"slot-{done:D15}.checkpoint{AtomicFile.PartialSuffix}");
            File.CreateSymbolicLink(next, "/dev/full");
            calls.Struck.Enqueue(fault);
        }
        else if (Directory.GetFiles(Checkpoints, "*.checkpoint").Max(StringComparer.Ordinal) is { } newest)
        {
            Tear(newest);
            calls.FailNextCall();
            calls.Struck.Enqueue(fault);
        }
    }

    public void Dispose()
    {
    }

    private void Tear(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        int place = random.Next(bytes.Length);
        if (bytes.Length > 0 && random.Next(2) == 0)
        {
            bytes[place] ^= (byte)(1 << random.Next(8));
            place = bytes.Length;
        }

        File.WriteAllBytes(path, bytes[..place]);
    }
}
