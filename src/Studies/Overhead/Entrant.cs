using System.Globalization;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Overhead;

namespace D2DActors.Studies.Overhead;

/// <summary>
/// One contender in one cell: it chooses its settings on some layouts, and is then measured on others.
/// </summary>
internal sealed class Entrant(Question question, int cell, Contender contender, RunBook book)
{
    private readonly SettingSearch _search = new(contender.Knobs);

    public bool IsCentralized => contender.IsCentralized;

    public IEnumerable<PlannedPoint> ReportedRuns => Runs(_search.Best, question.ReportedSeeds(cell));

    /// <summary>On the layouts for tuning. It decides who stands for a side, so that the reported ones don't.</summary>
    public double TunedScore => ScoreOf(_search.Best);

    /// <summary>
    /// The runs that each step of its search waits for. Those that the book has already are passed over.
    /// </summary>
    public IEnumerable<PlannedPoint[]> Tuning() => _search.Climb(ScoreOf)
        .Select(choice => Runs(choice, question.TuningSeeds(cell)).ToArray())
        .Where(runs => !runs.All(book.Has));

    /// <summary>
    /// The same contender under another tariff, starting from its best settings; itself if that is all one to it.
    /// </summary>
    public Entrant Under(TariffChange change)
    {
        LoadedScenario best = Load(_search.Best);
        var changed = new Setting(
            change.Key, change.ValueAfter(best.Scenario.Control).ToString(
                CultureInfo.InvariantCulture), Contender.Origin);
        Contender others = contender.From(_search.Best).Without([change.Key]);
        bool isUnused = Load(_search.Best, changed).KeyUses.Any(use => use.Key == change.Key && !use.HasEffect);
        return isUnused ? this : new(question, cell, others with { Held = [.. others.Held, changed] }, book);
    }

    public Entry ToEntry()
    {
        Scenario scenario = Load(_search.Best).Scenario;
        IEnumerable<string> settings = contender.SettingsOf(_search.Best).Select(one => $"{one.Key}={one.Value}");
        return new(scenario, IsCentralized, [.. settings], [.. ReportedRuns.Select(book.SummaryOf)]);
    }

    private double ScoreOf(int[] choice) =>
        Runs(choice, question.TuningSeeds(cell)).Select(book.SummaryOf).Average(Entry.ScoreOf);

    private LoadedScenario Load(int[] choice, params Setting[] more) =>
        question.Load(cell, contender.Scheduler, [.. contender.SettingsOf(choice), .. more]);

    private IEnumerable<PlannedPoint> Runs(int[] choice, IEnumerable<long> seeds)
    {
        IEnumerable<string> settings =
            contender.SettingsOf(choice).Select(one => $"{one.Key}={one.Value}").Order(StringComparer.Ordinal);
        string name =
            $"{question.Sweep.Source.Name}, cell {cell + 1}: {contender.Scheduler} {string.Join(' ', settings)}";
        return seeds.Select(seed => new PlannedPoint(
            $"{name} seed={seed}", question.PairsIn(cell), () => Load(choice).Scenario with { Seed = seed }));
    }
}
