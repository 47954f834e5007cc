using D2DActors.Model.Nodes;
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
        keys.UnionWith(KeysWithoutEffect(run));
        if (run.Weights == Weights.Equal && run.Gamma != new Scenario().Gamma)
        {
            keys.Add(("gamma", UnderFlowControl));
        }
    }

    /// <summary>
    /// The keys that are set and have no effect under the scenario's scheduler, each with what it is for. They are no
    /// fault: one scenario serves all the schedulers of a comparison.
    /// </summary>
    public static IEnumerable<(string Key, string AppliesTo)> KeysWithoutEffect(Scenario scenario)
    {
        var protocol = Protocol.Of(scenario);
        (Scheduler scheduler, Control control) = (protocol.Scheduler, scenario.Control);
        const string Centralized = "centralized schedulers, which take reports";
        (string Key, bool HasNoEffect, string AppliesTo)[] keys =
        [
            ("control.report_loss", control.ReportLoss > 0 && !scheduler.IsCentralized, Centralized),
            ("control.report_delay", control.ReportDelay > 0 && !scheduler.IsCentralized, Centralized),
            ("control.signal_miss", control.SignalMiss > 0 && !scheduler.ListensForSignals(protocol),
                "schedulers that listen for signals, such as CADS, irds and splitting"),
            ("control.sensing_dbm", control.SensingDbm is not null && !scheduler.SensesCarrier, "CADS and irds"),
            ("cdf_memory_slots", scenario.CdfMemorySlots is not null && !protocol.LearnsCdf,
                "cads-uniform and cads-optimal, with cdf: learned"),
        ];
        IEnumerable<string> otherOptions = scenario.Options.Keys.Except(scheduler.Options.Select(option => option.Name));
        return keys.Where(key => key.HasNoEffect).Select(key => (key.Key, key.AppliesTo))
            .Concat(otherOptions.Order(StringComparer.Ordinal).Select(
                name => ($"options.{name}", "schedulers that have this option")));
    }

    private static string? Users(string key) =>
        key.Split('.', 2) is ["options", string name] ? string.Join(" and ", OptionKeys.Owners(name)) : null;
}
