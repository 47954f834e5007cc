using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Paper;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;

namespace D2DActors.Reports.Overhead;

/// <summary>One scheduler at the settings that it chose.</summary>
/// <param name="Settings">As --set takes them.</param>
/// <param name="Runs">One for each reported layout.</param>
internal sealed record Entry(Scenario Scenario, bool IsCentralized, string[] Settings, Summary[] Runs)
{
    public string Scheduler => Scenario.Scheduler;

    public Replicates Score => new(Runs.Select(ScoreOf));

    public double Airtime => Runs.Average(run => run.Air.DataAirtime);

    public double Mbps => Runs.Average(run => run.SumRateMbps ?? 0);

    /// <summary>The mean interference over γ; null where γ does not apply.</summary>
    public double? Load =>
        Scenario.Weights == Weights.Backlog ? Runs.Average(run => run.InterferenceMean) / Scenario.Gamma : null;

    /// <summary>What the schedulers aim at: under flow control the utility, and else the weighted sum rate.</summary>
    public static double ScoreOf(Summary run) =>
        run.WeightedSumRate ?? (run.HasQueues ? run.Utility ?? 0 : run.SumRate);
}

/// <summary>The schedulers in one cell of the grid, under one tariff.</summary>
/// <param name="Change">Null for the scenario's own tariff.</param>
/// <param name="Entries">By their scores on the layouts for tuning, the best first.</param>
internal sealed record Contest(int Cell, TariffChange? Change, Entry[] Entries)
{
    public Entry Centralized => Entries.First(entry => entry.IsCentralized);

    public Entry Distributed => Entries.First(entry => !entry.IsCentralized);

    /// <summary>
    /// The distributed score minus the centralized one, layout by layout, as a share of the larger of the two means.
    /// </summary>
    public Estimate Lead
    {
        get
        {
            (double lead, double? halfWidth) = (Distributed.Score - Centralized.Score).Estimate;
            double larger = Math.Max(Distributed.Score.Mean, Centralized.Score.Mean);
            return larger > 0 ? new(lead / larger, halfWidth / larger) : new(0, 0);
        }
    }

    /// <summary>That of the distributed side.</summary>
    public Standing Standing => Lead.Against(new Estimate(0, 0));

    public string Winner => Standing switch
    {
        Standing.Above => "distributed",
        Standing.Below => "centralized",
        _ => "undecided",
    };
}

/// <summary>All contests of one scenario file.</summary>
/// <param name="Scenario">As the file gives it.</param>
internal sealed record GridAnswer(string Name, Grid Grid, Scenario Scenario, Contest[] Contests)
{
    public IEnumerable<Contest> AsGiven => Contests.Where(contest => contest.Change is null);

    public string Title => Scenario.HasCrossGains ? "With many senders at once" : "With one sender a slot";

    public string ScoreName => Scenario.Weights switch
    {
        Weights.Backlog => "utility",
        Weights.Fixed => "weighted sum rate",
        _ => "sum rate",
    };

    public Contest Under(TariffChange? change, int cell) =>
        Contests.First(contest => contest.Cell == cell && contest.Change == change);

    /// <summary>Such as "50 pairs, 3 km/h".</summary>
    public string Where(Contest contest) => Grid.Axes.IsEmpty ? "the scenario" : string.Join(", ", Parts(contest.Cell));

    /// <summary>A cell's value on each axis, in words.</summary>
    public IEnumerable<string> Parts(int cell) => Grid.Axes.Zip(Grid.ValuesOf(cell), (axis, value) => axis.Key switch
    {
        "pairs" => $"{value.Label} pairs",
        "radio.speed_kmh" => $"{value.Label} km/h",
        _ => $"{axis.Key} = {value.Label}",
    });
}
