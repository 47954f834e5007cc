using D2DActors.Model.Results;
using D2DActors.Reports.Results;

namespace D2DActors.Reports.Sweeps;

/// <summary>One combination of values, averaged over those of its replications that have a result.</summary>
internal sealed class CellMeans
{
    private readonly RunningMean[] _means = [.. Metric.All.Select(_ => new RunningMean())];
    private readonly Summary? _last;

    public CellMeans(int cell, IEnumerable<Summary> runs)
    {
        Cell = cell;
        foreach (Summary run in runs)
        {
            for (int index = 0; index < _means.Length; index++)
            {
                _means[index].Add(Metric.All[index].Of(run));
            }

            (_last, Replications) = (run, Replications + 1);
        }
    }

    public int Cell { get; }

    public int Replications { get; }

    /// <summary>Replications on the same gains agree by construction, so their spread is no measure of error.</summary>
    public bool HasFixedGains { get; init; }

    /// <summary>A lone run brings its own interval, from batch means, where it has one.</summary>
    public Estimate this[Metric metric]
    {
        get
        {
            if (Replications == 1)
            {
                return new Estimate(metric.Of(_last!), metric.HalfWidthOf?.Invoke(_last!));
            }

            int index = Metric.All.IndexOf(metric, 0, Metric.All.Length, ReferenceEqualityComparer.Instance);
            Estimate estimate = _means[index].Estimate;
            return HasFixedGains ? estimate with { HalfWidth = null } : estimate;
        }
    }
}
