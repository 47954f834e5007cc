using D2DActors.Reports;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;

namespace D2DActors.Studies.Plans;

/// <summary>A study whose runs have all ended.</summary>
/// <param name="Result">What to show.</param>
/// <param name="Publish">Writes the result files, and removes what was kept only for resuming.</param>
internal sealed record StudyOutcome(IShownResult Result, Action Publish)
{
    /// <summary>Ends the sentence that points to the report.</summary>
    public string Remark { get; init; } = "";

    /// <summary>A sweep goes on past a point that fails, and fails itself once it has written the others.</summary>
    public int FailedPoints { get; init; }

    public void RequireNoFailure() => RequireNoFailure(FailedPoints);

    public static void RequireNoFailure(int failedPoints)
    {
        if (failedPoints > 0)
        {
            throw new RunFailedException(
                $"{Numbers.Count(failedPoints, "point")} failed; the error column of {SweepFiles.PointsName} says why. "
                + "Resuming runs only those again.");
        }
    }
}
