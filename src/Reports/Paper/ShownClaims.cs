using System.Text.Json;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Paper;

/// <summary>The verdict on each of the paper's claims.</summary>
internal sealed class ShownClaims(IReadOnlyList<Claim> claims, bool isRough) : IShownResult
{
    private const int JsonFormat = 1;

    public IEnumerable<string> Warnings => isRough ? [PaperReport.RoughWarning] : [];

    public void WriteText(ITextPage page)
    {
        page.WriteTable(claims.Select(claim => new[] { claim.VerdictText, claim.Statement }), "l");
        page.WriteLine();
        page.WriteLine(PaperReport.CountVerdicts(claims));
    }

    public void WriteJson(TextWriter writer)
    {
        var entries = claims.Select(claim => new
        {
            claim.Id,
            claim.Experiment,
            Claim = claim.Statement,
            Verdict = claim.VerdictText,
            claim.Result,
            claim.Test,
            Trials = claim.AllTrials.Select(trial => new { trial.Setting, trial.Result, Answer = trial.AnswerText }),
        });
        var content = new { Format = JsonFormat, Rough = isRough, Claims = entries };
        writer.WriteLine(JsonSerializer.Serialize(content, SummaryJson.Options));
    }
}
