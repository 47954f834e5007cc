using D2DActors.Reports.Figures;
using D2DActors.Reports.Files;
using D2DActors.Reports.Html;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Overhead;

/// <summary>The files of <c>d2d overhead</c>.</summary>
internal static class OverheadReport
{
    public const string TableName = "overhead.csv";

    public static void Write(string folder, OverheadFindings findings)
    {
        var report = new HtmlReport("Centralized or distributed?", findings.Answers.SelectMany(OverheadConclusion.Of))
        {
            Subtitle = "Both sides pay for their control by one tariff, and each has its best settings.",
        };
        report.Warnings(findings.Warnings);
        foreach (GridAnswer answer in findings.Answers)
        {
            report.Heading(answer.Title)
                .Paragraph($"{answer.Name}, before any key is chosen: {ScenarioText.Settings(answer.Scenario)}.")
                .Paragraph($"The tariff: {OverheadTables.Tariff(answer)}.")
                .Figures(LeadFigure(answer, findings.Answers.Count > 1 ? $"lead-{answer.Name}" : "lead"))
                .Table(OverheadTables.Leads(answer))
                .Table(OverheadTables.Settings(answer));
        }

        if (findings.RunWarnings.ToArray() is [_, ..] warnings)
        {
            report.Heading("Warnings from single runs")
                .Paragraph(
                    "Each run is short. The intervals above come from the spread over layouts, not from its slots.")
                .List(warnings);
        }

        report.Heading("To repeat a run")
            .Paragraph($"{TableName} has every scheduler's settings. Give them, the case, side_m and first_seed to "
                + "'d2d run' with the scenario file, and it prints first_fingerprint.")
            .SaveTo(folder);
        CsvFile.Write(
            Path.Combine(folder, TableName), findings.Rows.First().Keys, findings.Rows.Select(row => row.Values));
    }

    /// <summary>
    /// The first axis runs across, and each combination of the others has a curve. None without numbers.
    /// </summary>
    private static Figure[] LeadFigure(GridAnswer answer, string name)
    {
        if (answer.Grid.Axes is not [{ IsNumeric: true } across, ..])
        {
            return [];
        }

        FigurePoint PointOf(Contest contest) => new(
            answer.Grid.ValuesOf(contest.Cell)[0].Number!.Value, 100 * contest.Lead.Mean, 100 * contest.Lead.HalfWidth);
        IEnumerable<FigureSeries> curves = answer.AsGiven
            .GroupBy(contest => string.Join(", ", answer.Parts(contest.Cell).Skip(1).DefaultIfEmpty("Lead")), PointOf)
            .Select(curve => new FigureSeries(curve.Key, [.. curve.OrderBy(point => point.X)]));
        return
        [
            new(
                name,
                "Which side wins where",
                across.Key == "pairs" ? new("Pairs N") { IsLogarithmic = true, IsWhole = true } : new(across.Key),
                new($"Lead of the distributed side in {answer.ScoreName}", "%"))
            {
                Series = [.. curves],
                Lines = [new("Below this, centralized wins", 0)],
                Caption = OverheadTables.LeadNote(answer),
            },
        ];
    }
}
