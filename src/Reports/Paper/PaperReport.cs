using D2DActors.Reports.Figures;
using D2DActors.Reports.Files;
using D2DActors.Reports.Html;
using D2DActors.Reports.Text;
using static D2DActors.Reports.Paper.Experiments;

namespace D2DActors.Reports.Paper;

/// <summary>
/// The paper's claims beside our results: the verdicts first, then each experiment with its figures and trials.
/// </summary>
internal static class PaperReport
{
    public const string ClaimsName = "claims.csv";
    public const string RoughWarning =
        "These runs were cut short by --rough, and have not settled. Don't quote their figures or verdicts.";

    private const string Citation =
        "Sarikaya, Inaltekin, Alpcan and Evans, “Dynamic Control of Interference Limited Underlay D2D Network”";

    public static string CountVerdicts(IReadOnlyList<Claim> claims) => $"Verdicts on {claims.Count} claims: "
        + string.Join(
            ", ",
            claims.OrderBy(claim => claim.Verdict)
                .CountBy(claim => claim.VerdictText)
                .Select(verdict => $"{verdict.Key} ({verdict.Value})"))
        + $". A trial says no to {claims.Count(claim => claim.IsContradicted)} of them.";

    public static void Write(
        string folder, IReadOnlyList<Claim> claims, PaperFigures figures, IEnumerable<string> warnings, bool isRough)
    {
        IEnumerable<string> contradicted = claims.Where(claim => claim.IsContradicted)
            .OrderByDescending(claim => claim.Verdict)
            .Select(claim => $"“{claim.Statement.TrimEnd('.')}” {claim.VerdictText}. Our result: {claim.Result}.");
        var report = new HtmlReport(
            "The paper, reproduced",
            [.. isRough ? [RoughWarning] : Array.Empty<string>(), CountVerdicts(claims), .. contradicted])
        {
            Subtitle = Citation,
        };
        report.Table(
            new ReportTable(
                ["The paper", "Our result", "Verdict"],
                [.. claims.Select(claim => new[] { claim.Statement, claim.Result, claim.VerdictText })])
            {
                Note = $"Rates are delivered sum rates in {Units.Rate}, and ± is a 95% interval. "
                    + "A trial says yes or no only if its whole interval does. "
                    + "A claim holds if all its trials say yes, holds where decided if the others are too close to "
                    + "call, and holds in part if some say no. Only the paper's text was compared, "
                    + "not its figures.",
            });
        Section("The stability region of two pairs", figures.Regions(), RegionVsGamma, RegionVsGain);
        Section("Rate against V", figures.AgainstV(), RateVsV);
        Section("Rate against γ", figures.AgainstGamma(), RateVsGamma);
        Section("Rate against N", figures.AgainstPairs(), RateVsPairs, RateVsWmax);
        Section("Rate against M", figures.AgainstMiniSlots(), RateVsMiniSlots);
        Section("Unequal pairs", figures.Unequal(), UnequalVsGamma, UnequalVsPairs);
        report.Warnings(warnings).SaveTo(folder);
        CsvFile.Write(
            Path.Combine(folder, ClaimsName),
            ["id", "experiment", "claim", "verdict", "test", "setting", "result", "answer"],
            claims.SelectMany(claim => claim.AllTrials.Select(trial =>
                new[]
                {
                    claim.Id,
                    claim.Experiment,
                    claim.Statement,
                    claim.VerdictText,
                    claim.Test,
                    trial.Setting,
                    trial.Result,
                    trial.AnswerText,
                })));

        void Section(string heading, IEnumerable<Figure> plots, params string[] experiments)
        {
            report.Heading(heading).List(
                experiments.Select(name =>
                    $"The data are in {name}/. To run it again, from this folder: "
                        + $"d2d sweep {ScenarioFolder}/{FileOf(name)}"));
            foreach (Figure figure in plots)
            {
                report.Figure(figure);
            }

            foreach (Claim claim in claims.Where(claim => experiments.Contains(claim.Experiment)))
            {
                report.Table(TrialsOf(claim));
            }
        }
    }

    private static ReportTable TrialsOf(Claim claim) =>
        new(
            ["Trial", "Our result", "As claimed"],
            [.. claim.AllTrials.Select(trial => new[] { trial.Setting, trial.Result, trial.AnswerText })])
        {
            Title = $"“{claim.Statement}” Verdict: {claim.VerdictText}.",
            Note = $"Test: {claim.Test}",
        };
}
