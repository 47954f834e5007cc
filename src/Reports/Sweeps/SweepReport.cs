using D2DActors.Inputs.Scenarios;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Html;

namespace D2DActors.Reports.Sweeps;

/// <summary>A sweep's report.html: what it found, what to doubt, the plots, and what was run.</summary>
internal static class SweepReport
{
    public static void Write(string folder, SweepResults results, SweepFindings findings)
    {
        ISweep sweep = results.Sweep;
        string title = sweep.Grid.Axes.IsEmpty
            ? "Replications of one scenario"
            : $"Sweep over {string.Join(", ", sweep.Grid.Axes.Select(axis => axis.Key))}";
        HtmlReport report = new HtmlReport(title, findings.Conclusion()) { Subtitle = SweepFindings.Shape(sweep.Grid) }
            .Warnings([.. findings.Failures, .. sweep.Warnings, .. findings.Warnings]);
        foreach (Figure figure in SweepFigures.Of(results))
        {
            report.Figure(figure);
        }

        report.Heading("Means").Table(findings.Table())
            .Heading("What was run")
            .List(
                [
                    .. sweep.GivenAxes.Select(Describe),
                    $"Replications: {sweep.Grid.Replications}, with seeds that count up from the scenario's.",
                ])
            .Paragraph("The scenario of the first point:")
            .Code(sweep.Load(0).ToYaml(sweep.Source.Folder))
            .SaveTo(folder);
    }

    private static string Describe(SweepAxis axis) => $"{axis.Key}: {string.Join(", ", axis.Values)}";
}
