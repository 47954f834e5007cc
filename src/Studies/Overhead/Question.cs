using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Overhead;
using D2DActors.Studies.Comparisons;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Overhead;

/// <summary>"Centralized or distributed?" for each cell of one sweep. Making one checks every cell.</summary>
internal sealed class Question
{
    /// <summary>
    /// Small networks differ most from layout to layout, and are quick. They get up to so many times more.
    /// </summary>
    private const int MaxMoreLayouts = 4;

    private const int ReportedPerTuningLayout = 4;

    /// <summary>The seeds for tuning lie this far after those that are reported, so that none is both.</summary>
    private const int TuningOffset = 10_000_000;

    private readonly Scenario[] _cells;
    private readonly Scenario _given;

    /// <param name="schedulers">Null takes the strongest of each side.</param>
    public Question(Sweep sweep, IReadOnlyList<string>? schedulers)
    {
        (Sweep, _given) = (sweep, PlannedRun.Given(sweep.Source).Scenario);
        HeldKeys =
            [.. sweep.Source.Settings.Select(setting => setting.Key), .. sweep.Grid.Axes.Select(axis => axis.Key)];
        _cells = [.. Cells.Select(cell => sweep.Load(cell).Scenario)];
        Schedulers = schedulers ?? Contender.DefaultNames(_cells[0]);
        if (Refusal() is string refusal)
        {
            throw new BadInputException($"{sweep.Source.Name}: {refusal}");
        }

        Warnings = [.. CheckContenders()];
    }

    public Sweep Sweep { get; }

    public IReadOnlyList<string> Schedulers { get; }

    /// <summary>Doubts about the input.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public IEnumerable<int> Cells => Enumerable.Range(0, Sweep.Grid.Cells);

    /// <summary>What a flag sets or the grid varies is not chosen by a search.</summary>
    private string[] HeldKeys { get; }

    public IEnumerable<Contender> ContendersIn(int cell) =>
        Schedulers.SelectMany(name => Contender.Of(name, _cells[cell])).Select(one => one.Without(HeldKeys));

    public int PairsIn(int cell) => _cells[cell].Pairs;

    public IEnumerable<long> ReportedSeeds(int cell) => Seeds(cell, offset: 0, LayoutsIn(cell));

    public IEnumerable<long> TuningSeeds(int cell) =>
        Seeds(cell, TuningOffset, Math.Max(1, LayoutsIn(cell) / ReportedPerTuningLayout));

    /// <summary>More pairs get a larger square, as in a comparison, unless the grid says how large.</summary>
    public LoadedScenario Load(int cell, string scheduler, IEnumerable<Setting> settings)
    {
        bool keepsDensity = Sweep.Grid.Varies("pairs")
            && !Sweep.Grid.Axes.Any(axis => axis.Key is "layout" or "layout.side_m");
        return Sweep.Load(
            cell,
            [
                new("scheduler", scheduler, "--schedulers"),
                .. keepsDensity ? PlannedRun.SquareFor(_given, PairsIn(cell)) : [],
                .. settings,
            ]);
    }

    public GridAnswer AnswerOf(IEnumerable<Contest> contests) =>
        new(Path.GetFileNameWithoutExtension(Sweep.Source.Name), Sweep.Grid, _given, [.. contests]);

    private IEnumerable<long> Seeds(int cell, int offset, int count) =>
        Enumerable.Range(offset, count).Select(number => _cells[cell].Seed + number);

    private int LayoutsIn(int cell) =>
        Sweep.Grid.Replications * Math.Min(MaxMoreLayouts, _cells.Max(other => other.Pairs) / PairsIn(cell));

    private string? Refusal() =>
        _cells.Any(cell => cell.Control.Cost != ControlCost.Radio)
            ? "both sides must pay by one tariff. Set control.cost: radio."
        : _cells.Any(cell => cell is { Alpha: not null, Weights: Weights.Backlog })
            ? "an α-fair utility can be negative, so one side's cannot be a share of the other's. Remove alpha."
        : HeldKeys.Contains("scheduler")
            ? "scheduler has no effect here. Leave it out, and use --schedulers."
        : Sweep.Grid.Replications < 2
            ? "an interval needs two layouts. Give --replications 2 or more."
        : ContendersIn(0).DistinctBy(contender => contender.IsCentralized).Count() < 2
            ? "--schedulers must name both a centralized scheduler and a distributed one."
        : null;

    private IEnumerable<string> CheckContenders()
    {
        LoadedScenario[] runs = [.. Cells.SelectMany(cell => Schedulers.Select(name => Load(cell, name, [])))];
        if (Array.Find(runs, run => Setup.Of(run.Scenario).DeclaresCost) is LoadedScenario uncounted)
        {
            throw new BadInputException(
                $"--schedulers: the control of {uncounted.Scenario.Scheduler} cannot be counted, "
                + "since it resolves all bids in one function. Leave it out, or write it as a MessageScheduler.");
        }

        // A key that serves one side is as it should be.
        HashSet<string> used =
            [.. runs.SelectMany(run => run.KeyUses).Where(use => use.HasEffect).Select(use => use.Key)];
        var unused = new UnusedKeys();
        Array.ForEach(
            runs, run => unused.Add(run.Scenario.Scheduler, run.KeyUses.Where(use => !used.Contains(use.Key))));
        string[] oneLayout = _given.HasPositions || _given.Gains?.Matrices is not null
            ? [$"{Sweep.Source.Name} gives its positions or gains, so the settings are chosen on the very "
                + "layout that is reported, and the intervals hold for it alone. Draw the layout with side_m."]
            : [];
        return runs.SelectMany(run => run.InputWarnings).Concat(unused.Warnings).Concat(oneLayout).Distinct();
    }
}
