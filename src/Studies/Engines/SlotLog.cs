using System.Globalization;
using System.Text;
using D2DActors.Inputs;
using D2DActors.Model.Engines;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Files;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Studies.Engines;

/// <summary>
/// --slot-log: one CSV row per slot, each slot once. A rollback replays the very same slots, so rows that are already
/// written are skipped, and the log may be a pipe. A resumed run cuts the file back to its checkpoint, past any torn
/// row.
/// </summary>
internal sealed class SlotLog : IDisposable
{
    private const string Columns = "slot,phase,outcome,winner,signals,z,delivered,interference";

    private readonly string _path;
    private readonly FileStream _file;
    private readonly bool _countsSenders;
    private SlotLogMark _end;
    private long _nextSlot;

    private SlotLog(string path, FileStream file, SlotLogMark end, long nextSlot, bool countsSenders) =>
        (_path, _file, _end, _nextSlot, _countsSenders) = (path, file, end, nextSlot, countsSenders);

    /// <summary>Starts a log at slot 0, in place of any file that is there.</summary>
    /// <param name="countsSenders">Adds a column, for runs in which several pairs can send at once.</param>
    public static SlotLog Create(string path, bool countsSenders = false)
    {
        SlotLogMark header = Header(countsSenders);
        FileStream? file = null;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            file.Write(Encoding.ASCII.GetBytes(header.LastLine));
            return new SlotLog(path, file, header, 0, countsSenders);
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            file?.Dispose();
            throw new BadInputException($"Cannot write the slot log {path}: {Disk.Explain(exception)}");
        }
    }

    /// <summary>
    /// Goes on from a checkpoint, or from slot 0 without one. Null, with the file untouched, if it is not the log that
    /// the run left.
    /// </summary>
    public static SlotLog? Reopen(string path, CheckpointHeader? checkpoint, bool countsSenders)
    {
        if (checkpoint is null)
        {
            return HoldsData(path) && !Reaches(path, Header(countsSenders)) ? null : Create(path, countsSenders);
        }

        if (checkpoint.SlotLog is not SlotLogMark mark || !Reaches(path, mark))
        {
            return null;
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.SetLength(mark.Bytes);
        file.Position = mark.Bytes;

        // After a rollback the log is ahead of the checkpoints, so its own last row says where it goes on.
        long lastSlot = long.Parse(mark.LastLine.Split(',')[0], CultureInfo.InvariantCulture);
        return new SlotLog(path, file, mark, lastSlot + 1, countsSenders);
    }

    /// <summary>False for a pipe or a device, which have no length.</summary>
    public static bool HoldsData(string path) => new FileInfo(path) is { Exists: true, Length: > 0, LinkTarget: null }
        || (File.Exists(path)
            && File.ResolveLinkTarget(path, returnFinalTarget: true) is FileInfo { Exists: true, Length: > 0 });

    public void Append(SlotRecord[] slots)
    {
        string[] rows = [.. slots.Where(slot => slot.Slot >= _nextSlot).Select(Row)];
        if (rows.Length > 0)
        {
            byte[] bytes = Encoding.ASCII.GetBytes(string.Concat(rows));
            Guard(() => _file.Write(bytes));
            (_end, _nextSlot) = (new SlotLogMark(_end.Bytes + bytes.Length, rows[^1]), slots[^1].Slot + 1);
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

    private static SlotLogMark Header(bool countsSenders)
    {
        string line = Columns + (countsSenders ? ",senders\n" : "\n");
        return new SlotLogMark(line.Length, line);
    }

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

    private string Row(SlotRecord slot)
    {
        string outcome = slot.Kind switch
        {
            OutcomeKind.Idle => "idle",
            OutcomeKind.Success => "success",
            OutcomeKind.DataCollision => "data_collision",
            OutcomeKind.UnusedGrant => "unused_grant",
            _ => "collision",
        };
        string senders = _countsSenders ? string.Create(CultureInfo.InvariantCulture, $",{slot.Senders}") : "";
        string phase = slot.IsMeasured ? "measured" : "warmup";
        int? winner = slot.Winner < 0 ? null : slot.Winner + 1;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{slot.Slot},{phase},{outcome},{winner},{slot.Signals},"
            + $"{slot.InterferenceQueue},{slot.Delivered},{slot.Interference}{senders}\n");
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
