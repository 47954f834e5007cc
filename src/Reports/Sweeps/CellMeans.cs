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

    /// <summary>A lone run brings its own interval, from batch means, where it has one.</summary>
    public Estimate this[Metric metric] => Replications == 1
        ? new Estimate(metric.Of(_last!), metric.HalfWidthOf?.Invoke(_last!))
        : _means[Metric.All.IndexOf(metric, 0, Metric.All.Length, ReferenceEqualityComparer.Instance)].Estimate;
}
