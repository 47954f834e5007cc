using System.Globalization;

namespace D2DActors.Coordinator.Terminals;

/// <summary>
/// Estimates the time left from the pace since the first report. Spectre's own estimate would take the jump to a
/// resumed run's first slot for speed, and promise a third of the true time.
/// </summary>
internal sealed class TimeLeft
{
    private (TimeSpan Time, long Done)? _first;
    private long _done;

    /// <summary>Such as "1:02:46 left"; empty while there is nothing to go by.</summary>
    public string After(TimeSpan now, long done, long? total)
    {
        // A rollback starts the measurement anew.
        _first = _first is null || done < _done ? (now, done) : _first;
        _done = done;
        (TimeSpan since, long doneBefore) = _first.Value;
        if (total is not long all || done == doneBefore)
        {
            return "";
        }

        double seconds = Math.Ceiling((now - since).TotalSeconds * (all - done) / (done - doneBefore));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{Math.Floor(seconds / 3600):0}:{Math.Floor(seconds / 60) % 60:00}:{seconds % 60:00} left");
    }
}
