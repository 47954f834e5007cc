using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Sweeps;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Comparisons;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;

namespace D2DActors.Studies.Sweeps;

/// <summary>
/// A scenario and a grid over its keys. Making one loads every cell, so that a mistake in the last is found before the
/// first runs. It keeps none of them: a point's scenario is loaded again when its turn comes.
/// </summary>
internal sealed class Sweep : ISweep
{
    private const int MaxWarnings = 20;

    private readonly List<string> _warnings = [];
    private readonly HashSet<int> _cellsWithFixedGains = [];
    private readonly Setting[] _innerSettings;

    /// <param name="progress">Follows the check of the cells, which takes a while if they are very many.</param>
    public Sweep(
        ScenarioSource source, IEnumerable<SweepAxis> axes, int replications, IProgressBar? progress = null,
        CancellationToken cancellation = default)
    {
        (Source, GivenAxes) = (source, [.. axes]);
        Grid = new Grid(GivenAxes.Select(axis => new Axis(axis)), replications);
        if (replications > 1 && Grid.Varies("seed"))
        {
            throw new BadInputException(
                "Replications count up from the seed, so they cannot go with a seed that varies. Use one of the two.");
        }

        // A varied section replaces the whole section, so the flags that set a key inside it are applied again.
        _innerSettings =
        [
            .. source.Settings.Where(setting =>
                Grid.Axes.Any(axis => setting.Key.StartsWith(axis.Key + ".", StringComparison.Ordinal))),
        ];
        (Largest, InputDigest) = CheckCells(progress, cancellation);
        if (_cellsWithFixedGains.Count > 0 && (replications > 1 || Grid.Varies("seed")))
        {
            string where = _cellsWithFixedGains.Count == Grid.Cells
                ? ""
                : $" in {Numbers.Count(_cellsWithFixedGains.Count, "cell")}";
            _warnings.Add(Randomness.Warning(Load(_cellsWithFixedGains.Min()).Scenario, where));
        }
    }

    public ScenarioSource Source { get; }

    public ImmutableArray<SweepAxis> GivenAxes { get; }

    public Grid Grid { get; }

    public Scenario Largest { get; }

    /// <summary>Changes with the content of any trace or device table; empty if there is none.</summary>
    public string InputDigest { get; }

    /// <summary>Those of all cells.</summary>
    public HashSet<string> Schedulers { get; } = [];

    public bool KeepsPairRates => Largest.Pairs <= PointOutcome.MaxPairsKept;

    public IReadOnlyList<string> Warnings => _warnings;

    public IReadOnlySet<int> CellsWithFixedGains => _cellsWithFixedGains;

    /// <summary>Replication r has the seed plus r in every cell, so that all cells see the same fading.</summary>
    public Scenario ScenarioOf(int point, out ImmutableArray<string> warnings)
    {
        LoadedScenario loaded = Load(Grid.CellOf(point));
        warnings = loaded.InputWarnings;
        return loaded.Scenario with { Seed = loaded.Scenario.Seed + Grid.ReplicationOf(point) };
    }

    public LoadedScenario Load(int cell) => Load(cell, []);

    /// <param name="more">These win over the cell's own values.</param>
    public LoadedScenario Load(int cell, IEnumerable<Setting> more)
    {
        IEnumerable<Setting> settings = Grid.Axes.Zip(Grid.ValuesOf(cell), (axis, value) => axis.SettingOf(value));
        try
        {
            return Source.Load(settings.Concat(_innerSettings).OrderBy(setting => setting.Key.Count('.')).Concat(more));
        }
        catch (BadInputException exception) when (!Grid.Axes.IsEmpty)
        {
            throw new BadInputException($"{exception.Message} (At {Grid.DescribeCell(cell)}.)");
        }
    }

    private (Scenario Largest, string InputDigest) CheckCells(IProgressBar? progress, CancellationToken cancellation)
    {
        static long Bytes(Scenario scenario) => MemoryCheck.BytesFor(scenario, EngineName.Direct);

        Scenario largest = Load(0).Scenario;
        using var inputs = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        bool hasInputs = false;
        var unused = new UnusedKeys();
        HashSet<string> unasked = [];
        for (int cell = 0; cell < Grid.Cells; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(cell, Grid.Cells);
            LoadedScenario loaded = Load(cell);
            Schedulers.Add(loaded.Scenario.Scheduler);
            largest = Bytes(loaded.Scenario) > Bytes(largest) ? loaded.Scenario : largest;
            unused.Add(loaded);
            unasked.UnionWith(RowPower.IsAsked(loaded.Scenario) ? [] : [loaded.Scenario.Scheduler]);
            if (!Randomness.FollowsSeed(loaded.Scenario))
            {
                _cellsWithFixedGains.Add(cell);
            }

            _warnings.AddRange([.. loaded.InputWarnings.Except(_warnings).Take(MaxWarnings - _warnings.Count)]);
            foreach (LargePart part in ScenarioMessage.Of("", loaded.Scenario).Parts)
            {
                inputs.AppendData(Encoding.UTF8.GetBytes(part.Digest));
                hasInputs = true;
            }
        }

        _warnings.AddRange(unused.Warnings);
        _warnings.AddRange(RowPower.MixWarnings(unasked));
        return (largest, hasInputs ? Convert.ToHexStringLower(inputs.GetHashAndReset(), 0, 8) : "");
    }
}
