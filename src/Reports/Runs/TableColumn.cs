using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Runs;

/// <summary>A column of a table with a row per run. One whose cells are all null is left out.</summary>
internal sealed record TableColumn(string Header, Func<Summary, string?> Cell)
{
    public const string SizeHeader = "pairs";

    /// <summary>A measured number that a run may lack.</summary>
    public static TableColumn Measured(string header, Func<Summary, double?> value, int digits = 4) =>
        new(header, run => value(run) is double number ? Numbers.Measured(number, digits) : null);

    /// <summary>Where the runs differ in size, the table starts with a column for it.</summary>
    public static ReportTable Table(
        IReadOnlyList<Summary> runs, string title, string note, TableColumn[] columns,
        Func<Summary, bool>? hasRow = null)
    {
        bool hasSizes = runs.Any(run => run.Pairs != runs[0].Pairs);
        Summary[] rows = [.. runs.Where(hasRow ?? (_ => true))];
        TableColumn[] all =
        [
            new(SizeHeader, run => hasSizes ? Numbers.Count(run.Pairs) : null),
            new("scheduler", run => run.Scheduler),
            .. columns,
        ];
        TableColumn[] shown = [.. all.Where(column => rows.Any(run => column.Cell(run) is not null))];
        return new(
            [.. shown.Select(column => column.Header)],
            [.. rows.Select(run => shown.Select(column => column.Cell(run) ?? Numbers.None).ToArray())])
        {
            Title = title,
            Note = note,
        };
    }
}
