using System.CommandLine;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Comparisons;
using D2DActors.Studies.Comparisons;

namespace D2DActors.Coordinator.Options;

/// <summary>The two lists that say which rows a comparison has.</summary>
internal sealed class CompareOptions
{
    /// <summary>Beyond this a table is no longer read by eye, and a sweep is the better tool.</summary>
    public const int MaxSizes = 50;

    private readonly Option<string> _schedulers = new("--schedulers")
    {
        HelpName = "a,b",
        Description = $"Some of {string.Join(", ", SchedulerCatalog.AllNames)}. "
            + "Default: all that suit the scenario. "
            + $"With a centralized one comes a row such as {Comparison.Paid}, which pays for its reports. "
            + "Under control.cost: radio all rows pay, and the yardstick comes with a free one.",
    };

    private readonly Option<string> _pairs = new("--pairs")
    {
        HelpName = "N,N",
        Description = "The number of D2D pairs, or several numbers to compare across sizes. "
            + "Several keep the density of a drawn layout. Default: the scenario's.",
    };

    public void AddTo(Command command)
    {
        command.Options.Add(_schedulers);
        command.Options.Add(_pairs);
    }

    /// <summary>A comparison would overrule these keys, and a flag that is silently ignored misleads.</summary>
    public void RefuseOverruled(ParseResult parsed, IEnumerable<Setting> settings)
    {
        foreach (Setting setting in settings)
        {
            if (setting.Key == "scheduler" || (setting.Key == "pairs" && parsed.GetValue(_pairs) is not null))
            {
                throw new BadInputException(
                    $"{setting.Origin} has no effect here. Leave it out, "
                    + $"and use {(setting.Key == "pairs" ? _pairs : _schedulers).Name}.");
            }
        }
    }

    /// <summary>In the order given, each once.</summary>
    public string[] Schedulers(ParseResult parsed, Scenario scenario) =>
    [
        .. (Items(parsed, _schedulers, "centralized,splitting")?.Select(name => Known(name, [.. RowName.All]))
            ?? DefaultRows.Of(scenario).Names)
            .SelectMany(name => RowName.WithVariants(name, hasTariff: scenario.Control.Cost == ControlCost.Radio))
            .Distinct(),
    ];

    /// <summary>On the schedulers that the default rows leave out; null if there is nothing to say.</summary>
    public string[]? Notes(ParseResult parsed, Scenario scenario) =>
        parsed.GetValue(_schedulers) is null && DefaultRows.Of(scenario).Notes is [_, ..] notes ? notes : null;

    /// <summary>
    /// The smallest first, each once. The scenario's reader judges each, so they take the same forms as in a file.
    /// </summary>
    public int[] Sizes(ParseResult parsed, ScenarioSource source)
    {
        if (Items(parsed, _pairs, "10,100,1000") is not string[] items)
        {
            return [PlannedRun.Given(source).Scenario.Pairs];
        }

        if (items.Skip(1).Any(item => item is ['0', _, ..]))
        {
            throw new BadInputException(
                $"--pairs {UserText.Quote(parsed.GetValue(_pairs))}: commas separate the sizes, "
                + "so write thousands without one, as in 10,100,1000.");
        }

        if (items.Length > MaxSizes)
        {
            throw new BadInputException(
                $"--pairs lists {items.Length} sizes, and compare takes at most {MaxSizes}. Use 'd2d sweep' for more.");
        }

        int SizeOf(string item) => PlannedRun.Given(source, new Setting("pairs", item, _pairs.Name)).Scenario.Pairs;
        return [.. items.Select(SizeOf).Distinct().Order()];
    }

    public static string[]? Items(ParseResult parsed, Option<string> option, string example) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries) is not string[] items ? null
        : items.Contains("")
            ? throw new BadInputException(
                $"{option.Name} has an empty item. Give a list such as {example}, without spaces.")
        : items;

    /// <summary>An item of --schedulers, as the catalog spells it.</summary>
    public static string Known(string name, string[] known) =>
        Array.Find(known, candidate => UserText.AsKey(candidate) == UserText.AsKey(name))
        ?? throw new BadInputException(
            $"--schedulers: unknown scheduler {UserText.Quote(name)}.{Suggestions.DidYouMean(name, known)} There "
            + $"are {string.Join(", ", known)}.");
}
