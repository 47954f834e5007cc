namespace D2DActors.Inputs.Scenarios;

/// <summary>
/// Says which keys have no effect on which runs of a study. They are no fault, since one scenario serves all the
/// schedulers of a comparison. Keys that miss the same schedulers for the same reason share a warning.
/// </summary>
internal sealed class UnusedKeys
{
    /// <summary>A longer list of schedulers is given by the ones that it leaves out, if those are fewer.</summary>
    private const int MaxListed = 3;

    private readonly OrderedDictionary<string, HashSet<KeyUse>> _usesByName = [];
    private readonly List<KeyUse> _unused = [];

    public IEnumerable<string> Warnings => Findings.Select(finding => finding.Text);

    private IEnumerable<(string[] Names, string Text)> Findings =>
        from use in _unused
        let names = _usesByName.Keys.Where(name => _usesByName[name].Contains(use)).ToArray()
        group (use.Key, Names: names) by (On: use.Part + Described(names, use), use.AppliesTo) into alike
        let keys = alike.Select(unused => unused.Key).ToArray()
        select (alike.First().Names,
            $"{UserText.Listed(keys)} {(keys is [_] ? "has" : "have")} no effect on {alike.Key.On}. "
            + $"{(keys is [_] ? "It" : "Each")} applies to {alike.Key.AppliesTo}.");

    /// <summary>The warnings that concern one scheduler, or one row of a comparison.</summary>
    public IEnumerable<string> WarningsOf(string name) =>
        Findings.Where(finding => finding.Names.Contains(name)).Select(finding => finding.Text);

    public UnusedKeys Add(LoadedScenario run) => Add(run.Scenario.Scheduler, run.KeyUses);

    /// <param name="name">What the warnings call the run.</param>
    public UnusedKeys Add(string name, IEnumerable<KeyUse> uses)
    {
        _usesByName.TryAdd(name, []);
        foreach (KeyUse use in uses)
        {
            if (_usesByName[name].Add(use) && !use.HasEffect && !_unused.Contains(use))
            {
                _unused.Add(use);
            }
        }

        return this;
    }

    private string Described(string[] names, KeyUse unused)
    {
        string[] others = [.. _usesByName.Keys.Except(names)];
        string schedulers = names.Length <= Math.Max(MaxListed, others.Length) ? UserText.Listed(names, "or")
            : others is [] ? "any scheduler here"
            : $"any scheduler here but {UserText.Listed(others)}";

        // A sweep may vary what decides whether the key applies.
        bool isMixed = names.Any(name => _usesByName[name].Contains(unused with { HasEffect = true }));
        return isMixed ? $"some runs of {schedulers}" : schedulers;
    }
}
