using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using static D2DActors.Reports.Runs.TableColumn;

namespace D2DActors.Reports.Runs;

/// <summary>
/// Every measured quantity, a row per run, in tables narrow enough for a terminal. What radios would send and what the
/// emulation cost are never in the same table.
/// </summary>
internal static class RunTables
{
    public const string ToneNote = "A tone carries a real number and is counted as one bit, "
        + "so the bits of a scheduler with tones cannot be compared with those of one with reports. "
        + "Their channel uses under control.cost: radio can.";

    /// <summary>Pairs that win k slots each, at random, have an index of about k/(k + 1).</summary>
    private const long SlotsForFairness = 100;

    /// <param name="runs">The rows. Where they differ in size, the tables start with a column for it.</param>
    /// <param name="compared">A comparison's own columns, such as the share of its baseline's rate.</param>
    public static IEnumerable<ReportTable> Of(IReadOnlyList<Summary> runs, params TableColumn[] compared) =>
        new[]
        {
            Rates(runs, compared),
            RealTables.PhysicalUnits(runs),
            RealTables.Packets(runs),
            Slots(runs),
            RealTables.Senders(runs),
            RealTables.Power(runs),
            Air(runs),
            RealTables.ChannelUses(runs),
            WeightShares(runs),
            Cost(runs),
        }.Where(table => table.Rows.Count > 0);

    private static ReportTable Rates(IReadOnlyList<Summary> runs, TableColumn[] compared) => Table(
        runs,
        "Rate and utility",
        $"Rates are in {Units.Rate}, ± the 95% interval. Fairness is Jain's index"
            + (runs.Any(run => run.Slots < SlotsForFairness * run.Pairs)
                ? $"; chance lowers it in a run of under {SlotsForFairness} slots a pair."
                : ".")
            + OptimumNote(runs),
            [
                new("sum rate", run => Numbers.Interval(run.SumRate, run.Ci95.SumRate)),
                Measured("weighted sum", run => run.WeightedSumRate),
                .. compared,
                new("control", run => run.DeclaresCost ? "not counted" : null),
                new(
                    "of optimum",
                    run => run.Optimum?.RateShare is double share ? Numbers.Percent(share) + Mark(run) : null),
                new("utility", run => Numbers.Measured(run.Utility ?? double.NegativeInfinity)),
                new("gap", run => run.Optimum?.UtilityGap is double gap ? Numbers.Measured(gap, digits: 2) : null),
                new("fairness", run => Numbers.Share(run.Fairness)),
            ]);

    private static string Mark(Summary run) => run.Optimum?.Caveats is null ? "" : "*";

    private static string OptimumNote(IReadOnlyList<Summary> runs)
    {
        if (runs.All(run => run.Optimum is null))
        {
            return "";
        }

        const string Definition =
            " The optimum is theory's, with free signalling; the gap is its utility U* minus the run's";
        string[] caveats =
        [
            .. runs.SelectMany(run => run.Optimum?.Caveats ?? [], (run, caveat) => (Run: run, Caveat: caveat))
                .GroupBy(marked => marked.Caveat, marked => marked.Run.Scheduler)
                .Select(names => $"For {Findings.Listed(names.Distinct())}, {names.Key}."),
        ];
        return caveats is []
            ? $"{Definition}, which chance can make negative."
            : $"{Definition}. A share marked * is no fair comparison. {string.Join(' ', caveats)}";
    }

    private static ReportTable Slots(IReadOnlyList<Summary> runs) => Table(
        runs,
        "Queues, interference and slots",
        (runs.Any(run => run.HasQueues)
            ? $"Backlog is per pair, in {Units.Backlog}. Delay is the mean in slots, until data is sent or dropped. "
            : "")
            + "Interference is in multiples of the noise power: its mean ± the 95% interval, and its peak.",
            [
                new("backlog", run => run.HasQueues ? Numbers.Measured(run.QueueMean) : null),
                new("delay", run => run.HasQueues ? Numbers.Measured(run.MeanDelaySlots) : null),
                new("interference", run => Numbers.Interval(run.InterferenceMean, run.Ci95.InterferenceMean)),
                new("peak", run => Numbers.Measured(run.InterferencePeak)),
                new("collisions", run => Numbers.Percent(run.CollisionFraction)),
                new("idle", run => Numbers.Percent(run.IdleFraction)),
            ]);

    private static ReportTable Air(IReadOnlyList<Summary> runs) => Table(
        runs,
        "On the air, per slot",
        "What real radios would send: reports up to the eNB, broadcasts down from it, "
            + "and contention signals of one bit each. Airtime is the share of a slot left for data."
            + (runs.Any(run => run.HasTones) ? $" {ToneNote}" : ""),
            [
                new("messages", run => Numbers.MeanCount(run.Air.MessagesPerSlot)),
                new("up", run => Numbers.MeanCount(run.Air.UplinkPerSlot)),
                new("down", run => Numbers.MeanCount(run.Air.DownlinkPerSlot)),
                new("signals", run => Numbers.MeanCount(run.Air.ContentionPerSlot)),
                new("bits", run => Numbers.MeanCount(run.Air.BitsPerSlot)),
                new("bits up", run => Numbers.MeanCount(run.Air.UplinkBitsPerSlot)),
                new("bits down", run => Numbers.MeanCount(run.Air.DownlinkBitsPerSlot)),
                new("airtime", run => Numbers.Percent(run.Air.DataAirtime, decimals: 2)),
            ]);

    private static ReportTable WeightShares(IReadOnlyList<Summary> runs) => Table(
        runs,
        "Uniform CADS against its bound",
        "β is the share of the best weight lost by picking another pair. At that β, "
            + "theory guarantees a mean weight share of at least α. "
            + "Both measures come from the sampled slots alone, and need one with a winner."
            + (runs.Any(run => run.WeightShare is not null && run.HasLostSlots)
                ? " The bound is that of the ideal network, in which no message is lost."
                : ""),
        [
            new("β", run => Numbers.Share(run.WeightShare?.Beta)),
            new("weight share", run => Numbers.Share(run.WeightShare?.Share)),
            new("bound α", run => Numbers.Share(run.WeightShare?.Alpha)),
            new("sampled slots", run => run.WeightShare is { } measured ? Numbers.Count(measured.SampledSlots) : null),
        ],
        run => run.Scheduler == "cads-uniform");

    private static ReportTable Cost(IReadOnlyList<Summary> runs) => Table(
        runs,
        "Cost of the emulation",
        runs.All(run => run.Runtime.Silos == 0)
            ? "The direct engine is a plain loop, so it makes no calls."
            : "Counted over all slots, the warm-up's too, on "
                + $"{Numbers.Count(runs.Max(run => run.Runtime.Silos), "silo")}. No radio would send these."
                + (runs.Any(run => run.Runtime.Silos == 0)
                    ? " What was resumed on the direct engine made no further calls."
                    : "")
                + LockstepNote(runs),
        [
            new("slots", run => Numbers.Count(run.Warmup + run.Slots)),
            new("grain calls", run => Numbers.Count(run.Runtime.GrainCalls)),
            new("between silos", run => Numbers.Count(run.Runtime.CrossSiloCalls)),
            new("seconds", run => Numbers.Measured(run.Runtime.Seconds, digits: 2)),
            new("recoveries", run => run.Runtime.Recoveries > 0 ? Numbers.Count(run.Runtime.Recoveries) : null),
        ]);

    private static string LockstepNote(IReadOnlyList<Summary> runs) => string.Concat(runs
        .Where(run => run.Runtime.LockstepReason is not null)
        .GroupBy(run => WithoutScheduler(run.Runtime.LockstepReason!), run => run.Scheduler)
        .Select(names => $" For {Findings.Listed(names.Distinct())}, the slots ran in lockstep, because {names.Key}."));

    /// <summary>Some reasons start with the scheduler's name, and would each get a sentence of their own.</summary>
    private static string WithoutScheduler(string reason) =>
        reason.Split(' ', 2) is [string first, string rest] && SchedulerCatalog.Find(first) is not null
            ? $"the scheduler {rest}"
            : reason;
}
