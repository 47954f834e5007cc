using System.Diagnostics;
using D2DActors.Inputs;
using D2DActors.Reports;
using D2DActors.Reports.Files;
using D2DActors.Reports.Sweeps;

namespace D2DActors.Studies.Sweeps;

/// <summary>
/// The points of a sweep in the order they ended, one line each. Lines are only ever appended, so a kill can tear
/// the last and no other. Only their places stay in memory, 16 bytes a point, and all results are read back from here.
/// </summary>
internal sealed class Journal : IDisposable
{
    public const string FileName = "points.journal";
    public const int CurrentFormat = 1;

    // A write alone survives a killed process. Syncing is for a power cut, and costs more than a tiny point does.
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly string _path;
    private readonly FileStream _file;
    private readonly Entry[] _entries;
    private long _length;
    private long _syncTimestamp;

    private Journal(string path, int points) =>
        (_path, _entries, _file) = (
            path,
            new Entry[points],
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0));

    /// <summary>Whole lines that could not be read. Their points count as missing.</summary>
    public int DamagedLines { get; private set; }

    /// <summary>The builds that made the results which the journal held when it was opened.</summary>
    public HashSet<string?> SavedBuilds { get; } = [];

    /// <summary>The points without a result: those that never ended, and those that failed.</summary>
    public IEnumerable<int> Missing => Enumerable.Range(0, _entries.Length).Where(point => !_entries[point].HasResult);

    /// <summary>Begins a journal, or carries one on after its last whole line.</summary>
    /// <param name="planDigest">That of the plan which numbers the points.</param>
    public static Journal Open(string path, int points, string planDigest)
    {
        Journal? journal = null;
        try
        {
            journal = new Journal(path, points);
            journal.Recover(planDigest);
            return journal;
        }
        catch (Exception exception)
        {
            journal?.Dispose();
            if (Disk.IsFault(exception))
            {
                throw Disk.CannotWrite(path, exception);
            }

            throw;
        }
    }

    /// <summary>Safe to call from any thread.</summary>
    public void Append(PointRecord record)
    {
        byte[] line = JournalLine.Write(record);
        lock (_gate)
        {
            long offset = _length;
            Write(line);
            _entries[record.Point] = new Entry(offset, line.Length, record.Summary is not null);
        }
    }

    public PointRecord Read(int point)
    {
        byte[] line = new byte[_entries[point].Length];
        RandomAccess.Read(_file.SafeFileHandle, line, _entries[point].Offset);
        return JournalLine.Read<PointRecord>(line)
            ?? throw new RunFailedException($"{_path} changed while the sweep ran. Resume the sweep to repair it.");
    }

    public void Dispose() => _file.Dispose();

    private void Recover(string planDigest)
    {
        foreach (byte[] line in JournalLine.Split(_file))
        {
            if (_length == 0)
            {
                Check(JournalLine.Read<Header>(line), planDigest);
            }
            else if (JournalLine.Read<PointRecord>(line) is { Point: >= 0 } record && record.Point < _entries.Length)
            {
                _entries[record.Point] = new Entry(_length, line.Length, record.Summary is not null);
                SavedBuilds.UnionWith(record.Summary is null ? [] : [record.Summary.Runtime.Build]);
            }
            else
            {
                DamagedLines++;
            }

            _length += line.Length;
        }

        _file.SetLength(_length);
        if (_length == 0)
        {
            string version = typeof(Journal).Assembly.GetName().Version!.ToString(3);
            Write(JournalLine.Write(new Header(CurrentFormat, planDigest, version)));
        }
    }

    private Header Check(Header? header, string planDigest) => header switch
    {
        null => throw new BadInputException(
            $"The first line of {_path} is damaged. Restore the file, or delete it to run every point again."),
        { Format: > CurrentFormat } => throw new BadInputException(
            $"{_path} has format {header.Format}, and this d2d reads up to {CurrentFormat}. Upgrade d2d."),
        _ when header.Plan != planDigest => throw new BadInputException(
            $"{_path} belongs to another sweep than {SweepPlan.FileName} now describes. "
            + $"Undo the change to {SweepPlan.FileName}, or delete the journal to run every point again."),
        _ => header,
    };

    private void Write(byte[] line)
    {
        try
        {
            RandomAccess.Write(_file.SafeFileHandle, line, _length);
            _length += line.Length;
            if (Stopwatch.GetElapsedTime(_syncTimestamp) >= SyncInterval)
            {
                RandomAccess.FlushToDisk(_file.SafeFileHandle);
                _syncTimestamp = Stopwatch.GetTimestamp();
            }
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            throw Disk.CannotWrite(_path, exception);
        }
    }

    private readonly record struct Entry(long Offset, int Length, bool HasResult);

    internal sealed record Header(int Format, string Plan = "", string Version = "");
}
