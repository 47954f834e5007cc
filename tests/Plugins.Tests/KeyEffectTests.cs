using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Scenarios;
using D2DActors.Inputs.Traces;
using D2DActors.Model.Engines;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Plugins.Tests;

/// <summary>
/// Changes each key under each scheduler. Either the result changes, or the run says that the key has no effect,
/// and never both.
/// </summary>
public sealed class KeyEffectTests : IDisposable
{
    private static readonly Dictionary<string, string> Plugins = new()
    {
        ["keys-bids"] = Sources.Aloha("keys-bids"),
        ["keys-tones"] = Sources.Countdown("keys-tones"),
        ["keys-gains"] = Sources.ItLinq("keys-gains"),
        ["keys-central"] = """
            using D2DActors.Model.Nodes;
            using D2DActors.Model.Scheduling;

            public sealed class Central : Scheduler
            {
                public override string Name => "keys-central";
                public override bool IsCentralized => true;
                public override Bid Bid(Pair pair, in Broadcast broadcast) =>
                    new(pair.Index, pair.IsEligible ? pair.Weight : double.NegativeInfinity);
                public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) =>
                    Outcome.OfSignals(bids.Best().IsNone ? [] : [bids.Best()], 1 - protocol.ReportCost, default);
            }
            """,
    };

    private static readonly string[] OfMatrices = ["array", "shape", "row_labels"];

    private readonly D2d _d2d = new();
    private readonly Dictionary<string, string> _results = [];

    public KeyEffectTests()
    {
        _d2d.Write("gains.csv", string.Join('\n', Enumerable.Range(1, 50).Select(row => $"{row * 7 % 11}.25")));
        _d2d.Write("matrices.csv", string.Join('\n', Enumerable.Range(0, 50).Select(slot => string.Join(
            ',', Enumerable.Range(36 * slot, 36).Select(at => (at * at % 41) + (at % 36 % 7 == 0 ? 0 : -10))))));
        foreach ((string name, string source) in Plugins)
        {
            Plugin.Load(_d2d.Write($"{name}.cs", source));
        }
    }

    public static TheoryData<string> Schedulers => [.. Names];

    private static IEnumerable<string> Names =>
        SchedulerCatalog.AllNames.Where(SchedulerCatalog.IsBuiltIn).Concat(Plugins.Keys);

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void Every_key_has_a_change()
    {
        // These say how a file is read or what a pair is called, which no scheduler gets to see.
        string[] ofFiles = [.. TraceSpec.Keys.Remove("trace"), .. DeviceTable.Keys, "name", .. OfMatrices];
        (string Key, IEnumerable<string> Inner)[] sections =
        [
            .. ScenarioKeys.Sections.Select(section => (section.Key, section.Inner.AsEnumerable())),
            ("devices", DeviceList.Keys),
            ("layout.enb", LayoutInput.EnbKeys),
            ("options", Names.SelectMany(name => SchedulerCatalog.Find(name)!.Options).Select(option => option.Name)),
        ];
        IEnumerable<string> keys = ScenarioKeys.Top.Except(["format", "sweep", "scheduler"])
            .Concat(sections.SelectMany(section => section.Inner.Except(ofFiles).Select(key => $"{section.Key}.{key}")))
            .Except(sections.Select(section => section.Key));

        Assert.Equal(keys.Order(), KeyChanges.All.Select(change => change.Key).Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Schedulers))]
    public void A_key_changes_the_result_or_is_said_to_have_no_effect(string scheduler)
    {
        List<string> faults = [];
        KeyChange[] changes = [.. KeyChanges.All.Where(change => !IsBeyond(scheduler, change))];
        HashSet<string> untried = [.. changes.Select(change => change.Key)];
        foreach (string keys in KeyChanges.Scenarios)
        {
            ScenarioSource Source(int seed, int slots) => ScenarioSource.FromYaml(
                $"{{ scheduler: {scheduler}, pairs: 6, seed: {seed}, warmup: 0, slots: {slots}, {keys} }}",
                _d2d.Folder);

            // What a key acts on may not happen in a short run, so there are longer ones to fall back on.
            ScenarioSource first = Source(seed: 1, slots: 40);
            IEnumerable<ScenarioSource> longer = Enumerable.Range(2, 6).Select(seed => Source(seed, slots: 400));
            foreach (KeyChange change in changes)
            {
                if (Runs(first, change) is not { } runs)
                {
                    continue;
                }

                untried.Remove(change.Key);
                bool isSaid = runs.Any(run => IsSaidToHaveNoEffect(change, run));
                bool hasEffect = Differ(runs)
                    || (!isSaid && longer.Any(source => Runs(source, change) is { } more && Differ(more)));
                if (hasEffect == isSaid)
                {
                    faults.Add($"{change.Setting} {(isSaid ? "has an effect" : "is ignored in silence")} with {keys}");
                }
            }
        }

        Assert.True(faults is [], string.Join('\n', faults));
        Assert.Empty(untried);
    }

    /// <summary>Few schedulers take sub-channels, and two have continuous power already.</summary>
    private static bool IsBeyond(string scheduler, KeyChange change) => change.Key switch
    {
        "radio.subchannels" => scheduler is not ("centralized" or "max-weight" or "pricing" or "random"),
        "options.power" => scheduler is "wmmse" or "random",
        _ => false,
    };

    /// <summary>Before and after. Null if the change is refused, is none, or brings a map or cross gains.</summary>
    private static LoadedScenario[]? Runs(ScenarioSource source, KeyChange change)
    {
        try
        {
            LoadedScenario before = source.Load(change.Given.Select(Setting.Of));
            LoadedScenario after = source.Load(change.Given.Append(change.Setting).Select(Setting.Of));
            bool addsMap = (before.Scenario.Layout is null && after.Scenario.Layout is not null)
                || (before.Scenario.Gains is null && after.Scenario.Gains is not null);
            return addsMap || before.ToYaml(null) == after.ToYaml(null) ? null : [before, after];
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static bool IsSaidToHaveNoEffect(KeyChange change, LoadedScenario run) => run.Warnings
        .Select(warning => warning.Split($" no effect on {run.Scenario.Scheduler}."))
        .Where(halves => halves.Length == 2)
        .SelectMany(halves => halves[0].Split([' ', ',']))
        .Any(key => change.Key == key || change.Key == $"{key}_dbm" || change.Key.Split('.')[0] == key);

    private bool Differ(LoadedScenario[] runs) => ResultOf(runs[0]) != ResultOf(runs[1]);

    /// <summary>The numbers of a run, and what its radio turns them into.</summary>
    private string ResultOf(LoadedScenario run)
    {
        string yaml = run.ToYaml(null);
        if (!_results.TryGetValue(yaml, out string? numbers))
        {
            RunResult result = DirectEngine.Run(run.Scenario, TestContext.Current.CancellationToken);
            Radio? radio = run.Scenario.Radio;
            _results[yaml] = numbers = string.Join(
                ' ',
                result.Fingerprint,
                result.SumRate,
                result.WeightedSumRate,
                result.Interference.Mean,
                result.Utility,
                result.Air,
                result.Packets?.Late,
                result.Packets?.Dropped,
                (radio?.ToMbps(1), radio?.ToDbm(1), radio?.SlotMs));
        }

        return numbers;
    }
}
