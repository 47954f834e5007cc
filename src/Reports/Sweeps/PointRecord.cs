using D2DActors.Reports.Results;

namespace D2DActors.Reports.Sweeps;

/// <summary>What the journal holds of one point: its summary, or else why it failed.</summary>
/// <param name="Point">From 0.</param>
/// <param name="PairRates">Empty unless the scenario has only a few pairs.</param>
internal sealed record PointRecord(int Point, Summary? Summary, IReadOnlyList<double> PairRates, string? Error)
{
    public static PointRecord Failed(int point, string error) => new(point, null, [], error);
}
