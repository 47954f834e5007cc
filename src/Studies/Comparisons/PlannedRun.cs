using System.Globalization;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Comparisons;

namespace D2DActors.Studies.Comparisons;

/// <summary>One row of a comparison, before it has run.</summary>
/// <param name="KeyUses">Which of the user's keys have an effect on it.</param>
internal sealed record PlannedRun(string Name, LoadedScenario Loaded, KeyUse[] KeyUses)
{
    /// <summary>What a free row overrules.</summary>
    private static readonly (string Key, string Value)[] FreeKeys =
    [
        ("control.cost", "minislots"), ("report_cost", "0"), ("control.quantize", "false"),
        ("control.report_every", "1"), ("control.report_strongest", "all"),
    ];

    public string FolderName => FolderNameOf(Name, Loaded.Scenario.Pairs);

    /// <summary>A free row's name says that its control costs nothing.</summary>
    public IEnumerable<string> InputWarnings =>
        Loaded.InputWarnings.Except(RowName.Of(Name).IsFree ? CostWarnings.Of(Loaded.Scenario) : []);

    public static string FolderNameOf(string name, int pairs) =>
        string.Create(CultureInfo.InvariantCulture, $"{name}-{pairs}");

    /// <summary>Loads every row, so that bad input in the last is found before the first has run.</summary>
    public static PlannedRun[] All(ScenarioSource source, IReadOnlyList<string> names, IReadOnlyList<int> sizes)
    {
        Scenario common = Common(source, sizes).Scenario;
        return
        [
            .. from pairs in sizes
               let size = (Setting[])[Pairs(pairs), .. KeepsDensity(common, sizes) ? SquareFor(common, pairs) : []]
               from name in names
               let loaded = source.Load([.. SettingsOf(name, common), .. size])
               select new PlannedRun(name, loaded, [.. KeyUsesOf(name, loaded, common)]),
        ];
    }

    /// <summary>The scenario from which all rows follow, with no report cost of the comparison's own.</summary>
    public static LoadedScenario Common(ScenarioSource source, IReadOnlyList<int> sizes)
    {
        LoadedScenario smallest = Given(source, Pairs(sizes[0]));
        return KeepsDensity(smallest.Scenario, sizes) ? Given(source) : smallest;
    }

    /// <summary>The scenario as the user gave it, whatever scheduler it names.</summary>
    public static LoadedScenario Given(ScenarioSource source, params Setting[] more) =>
        source.Load([Scheduler(Comparison.Centralized), .. more]);

    /// <summary>The square for so many pairs at a scenario's density; nothing unless its layout is drawn.</summary>
    public static IEnumerable<Setting> SquareFor(Scenario common, int pairs)
    {
        if (common is not { Layout: Layout layout, Devices.IsEmpty: true })
        {
            return [];
        }

        double scale = Math.Sqrt((double)pairs / common.Pairs);
        (string Key, double? Metres)[] lengths =
            [("layout.side_m", layout.SideM), ("layout.enb.x_m", layout.EnbXM), ("layout.enb.y_m", layout.EnbYM)];
        return lengths.Where(length => length.Metres is not null).Select(length => new Setting(
            length.Key, Text(scale * length.Metres!.Value), $"--pairs {pairs}, at the scenario's density"));
    }

    /// <summary>In a fixed square, more pairs would change the interference as well as the size.</summary>
    private static bool KeepsDensity(Scenario scenario, IReadOnlyList<int> sizes) =>
        sizes.Count > 1 && scenario is { Layout: not null, Devices.IsEmpty: true };

    private static Setting[] SettingsOf(string name, Scenario common) => RowName.Of(name) switch
    {
        { IsPaid: true } row when common.Control.Cost == ControlCost.Radio => [Scheduler(row.Scheduler)],
        { IsPaid: true } row => [Scheduler(row.Scheduler), new("report_cost", Text(common.Tau), name)],
        { IsFree: true } row =>
            [Scheduler(row.Scheduler), .. FreeKeys.Select(key => new Setting(key.Key, key.Value, name))],
        { IsByWeight: true } row => [Scheduler(row.Scheduler), new("options.priority", "weight", name)],
        _ => [Scheduler(name)],
    };

    /// <summary>A variant overrules a key of the user's, and a paid one takes its cost from tau.</summary>
    private static IEnumerable<KeyUse> KeyUsesOf(string name, LoadedScenario row, Scenario common) =>
        RowName.Of(name) switch
        {
            { IsPaid: true } => row.KeyUses.Where(use => use.Key is not ("tau" or "report_cost")).Concat(
                common.ReportCost > 0 ? [new("report_cost", false, "the rows that do not pay tau for a report")] : []),
            { IsByWeight: true } when common.Options.ContainsKey("priority") =>
                row.KeyUses.Select(use => use.Key == "options.priority" ? use with { HasEffect = false } : use),
            _ => row.KeyUses,
        };

    private static Setting Scheduler(string name) => new("scheduler", name, "--schedulers");

    private static Setting Pairs(int pairs) => new("pairs", Text(pairs), "--pairs");

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}
