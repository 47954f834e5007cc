using System.Globalization;
using System.Text;
using D2DActors.Inputs;
using D2DActors.Model.Engines;
using D2DActors.Reports.Files;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Studies.Engines;

/// <summary>
/// A CSV file that grows with the slots, each slot once. A rollback replays the very same slots, so rows that are
/// already written are skipped, and the log may be a pipe. A resumed run cuts the file back to its checkpoint, past any
/// torn row.
/// </summary>
internal sealed class SlotLog : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly LogFormat _format;
    private SlotLogMark _end;
    private long _nextSlot;

    private SlotLog(string path, FileStream file, SlotLogMark end, long nextSlot, LogFormat format) =>
        (_path, _file, _end, _nextSlot, _format) = (path, file, end, nextSlot, format);

    /// <summary>Starts a log at slot 0, in place of any file that is there.</summary>
    public static SlotLog Create(string path, LogFormat format)
    {
        SlotLogMark header = Header(format);
        FileStream? file = null;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            file.Write(Encoding.ASCII.GetBytes(header.LastLine));
            return new SlotLog(path, file, header, 0, format);
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            file?.Dispose();
            throw new BadInputException($"Cannot write the {format.Name} {path}: {Disk.Explain(exception)}");
        }
    }

    /// <summary>
    /// Goes on from a checkpoint, or from slot 0 without one. Null, with the file untouched, if it is not the log that
    /// the run left.
    /// </summary>
    /// <param name="mark">Where the checkpoint says that this log ended.</param>
    public static SlotLog? Reopen(string path, LogFormat format, bool hasCheckpoint, SlotLogMark? mark)
    {
        if (!hasCheckpoint)
        {
            return HoldsData(path) && !Reaches(path, Header(format)) ? null : Create(path, format);
        }

        if (mark is null || !Reaches(path, mark))
        {
            return null;
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.SetLength(mark.Bytes);
        file.Position = mark.Bytes;

        // After a rollback the log is ahead of the checkpoints, so its own last row says where it goes on.
        long lastSlot =
            mark == Header(format) ? -1 : long.Parse(mark.LastLine.Split(',')[0], CultureInfo.InvariantCulture);
        return new SlotLog(path, file, mark, lastSlot + 1, format);
    }

    /// <summary>False for a pipe or a device, which have no length.</summary>
    public static bool HoldsData(string path) => new FileInfo(path) is { Exists: true, Length: > 0, LinkTarget: null }
        || (File.Exists(path)
            && File.ResolveLinkTarget(path, returnFinalTarget: true) is FileInfo { Exists: true, Length: > 0 });

    public void Append(Batch batch)
    {
        string[] rows = [.. _format.Rows(batch).Where(row => row.Slot >= _nextSlot).Select(row => row.Line)];
        if (rows.Length > 0)
        {
            byte[] bytes = Encoding.ASCII.GetBytes(string.Concat(rows));
            Guard(() => _file.Write(bytes));
            (_end, _nextSlot) = (new SlotLogMark(_end.Bytes + bytes.Length, rows[^1]), batch.Slot);
        }
    }

    /// <summary>
    /// Puts all rows on the disk, so that a checkpoint never points beyond them, and says where they end.
    /// </summary>
    public SlotLogMark Commit()
    {
        Guard(() => _file.Flush(flushToDisk: true));
        return _end;
    }

    public void Dispose() => _file.Dispose();

    private static SlotLogMark Header(LogFormat format) => new(format.Header.Length, format.Header);

    private static bool Reaches(string path, SlotLogMark mark)
    {
        if (!HoldsData(path))
        {
            return false;
        }

        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        byte[] line = new byte[mark.LastLine.Length];
        RandomAccess.Read(file, line, mark.Bytes - line.Length);
        return Encoding.ASCII.GetString(line) == mark.LastLine;
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            throw Disk.CannotWrite(_path, exception);
        }
    }
}
