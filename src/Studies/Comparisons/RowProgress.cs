using D2DActors.Reports.Text;

namespace D2DActors.Studies.Comparisons;

/// <summary>Shows the rows that run side by side on one bar, on which every row has an equal part.</summary>
internal sealed class RowProgress(IProgressBar bar, int rows)
{
    private const long StepsPerRow = 1000;

    private readonly Lock _gate = new();
    private readonly long[] _steps = new long[rows];

    /// <summary>The bar of one row. Disposing it marks the row as done.</summary>
    public IProgressBar Of(int row, string label) => new Row(this, row, label);

    private void Report(int row, long steps, string? detail)
    {
        lock (_gate)
        {
            _steps[row] = steps;

            // Only the first row that is still running is named, or the text would flicker between them.
            if (detail is not null && row == Array.FindIndex(_steps, done => done < StepsPerRow))
            {
                int ended = _steps.Count(done => done == StepsPerRow);
                bar.Report(_steps.Sum(), rows * StepsPerRow, $"{ended} of {Numbers.Count(rows, "run")} done; {detail}");
            }
        }
    }

    private sealed class Row(RowProgress all, int row, string label) : IProgressBar
    {
        public void Report(long done, long? total, string? detail = null) =>
            all.Report(row, total is long end ? (StepsPerRow - 1) * done / end : 0, $"{label}, {detail}");

        public void Dispose() => all.Report(row, StepsPerRow, null);
    }
}
