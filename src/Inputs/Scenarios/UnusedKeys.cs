using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Inputs.Scenarios;

/// <summary>
/// Finds the keys that have no effect on any run of a study. One scenario serves all the schedulers of a comparison or
/// a sweep, so a key is only worth a warning if none of them uses it.
/// </summary>
internal sealed class UnusedKeys
{
    private const string UnderFlowControl = "weights: backlog, as equal weights have no interference price";

    /// <summary>
    /// By all that decides which keys apply. A sweep may leave a key at 0 in some points, so within one entry a key
    /// counts as unused if any run says so.
    /// </summary>
    private readonly Dictionary<(string Scheduler, CdfSource, Weights), HashSet<(string, string)>> _unused = [];

    public UnusedKeys(params IEnumerable<Scenario> runs)
    {
        foreach (Scenario run in runs)
        {
            Add(run);
        }
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            string schedulers = string.Join(" or ", _unused.Keys.Select(kind => kind.Scheduler).Distinct());
            return _unused.Values.Take(1).SelectMany(keys => keys)
                .Where(key => _unused.Values.All(keys => keys.Contains(key)))
                .Select(((string Key, string AppliesTo) unused) =>
                    $"{unused.Key} has no effect on {(unused.Key == "gamma" ? "this run" : schedulers)}. "
                    + $"It applies to {Users(unused.Key) ?? unused.AppliesTo}.");
        }
    }

    public void Add(Scenario run)
    {
        _unused.TryAdd((run.Scheduler, run.Cdf, run.Weights), []);
        HashSet<(string, string)> keys = _unused[(run.Scheduler, run.Cdf, run.Weights)];
        keys.UnionWith(SchedulerRules.KeysWithoutEffect(run));
        if (run.Weights == Weights.Equal && run.Gamma != new Scenario().Gamma)
        {
            keys.Add(("gamma", UnderFlowControl));
        }
    }

    private static string? Users(string key) =>
        key.Split('.', 2) is ["options", string name] ? string.Join(" and ", OptionKeys.Owners(name)) : null;
}
