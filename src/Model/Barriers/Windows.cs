using System.Numerics;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Barriers;

/// <summary>How a run is cut into windows of lookahead. None of it affects the result.</summary>
internal sealed class Windows
{
    public const int MaxLength = 2048;

    /// <summary>
    /// From here on the call that screens a pair is most of the cost, and windows are as long as can be.
    /// </summary>
    private const int ManyPairs = 50_000;

    /// <summary>Below this, screening costs about what it saves.</summary>
    private const int LeastPairs = 32;

    private const int MaxDepth = 256;
    private const int SpareDepth = 3;

    /// <summary>Learning is long from this many samples for each pair, and as many pairs.</summary>
    private const long ManySamples = 2048;

    /// <summary>Or from this many samples in all, which take a core about 20 seconds.</summary>
    private const long MaxSamplesPerCall = 1 << 30;

    private readonly Setup _setup;
    private readonly int _censusStride;

    /// <param name="requested">The longest window that the user wants; null picks one.</param>
    public Windows(Setup setup, int? requested)
    {
        (_setup, Scenario scenario) = (setup, setup.Scenario);
        _censusStride = Census.Stride(scenario);
        Contenders = _setup.Scheduler is ILookahead lookahead
            ? SchedulerException.Guard(_setup.Scheduler, slot: 0, setup.Protocol, lookahead.Contenders)
            : 0;
        bool pays = scenario.Pairs >= Math.Max(LeastPairs, Contenders + (2 * PairsThatMiss));
        int picked = scenario.Pairs >= ManyPairs ? MaxLength : pays ? _censusStride : 1;

        // A census inside a window gets the backlogs of ideal pairs without calling them, but not the best weight.
        bool maySpanCensuses = _setup.IsIdeal && !_setup.Scheduler.ReportsWeightShare;
        int longest = maySpanCensuses ? MaxLength : _censusStride;
        Length = LockstepReason(scenario) is null ? Math.Min(requested ?? picked, longest) : 1;
    }

    /// <summary>The longest window; 1 is lockstep.</summary>
    public int Length { get; }

    public int Contenders { get; }

    /// <summary>The mean number in a slot that must be called whatever their weight.</summary>
    private double PairsThatMiss => _setup.MissesFirstSignals ? _setup.Errors.SignalMiss * _setup.Protocol.Pairs : 0;

    /// <summary>
    /// Why no bound on the bids holds in a scenario, as words that follow "because"; null if lookahead can run.
    /// </summary>
    public static string? LockstepReason(Scenario scenario)
    {
        var setup = Setup.Of(scenario);
        Scheduler scheduler = setup.Scheduler;
        (bool Holds, string Reason)[] reasons =
        [
            (scheduler is not ILookahead || scheduler.PicksSeveral, $"{scheduler.Name} needs every pair in every slot"),
            (setup.ReportDelay > 0 || setup.MeasuresEvery > 1, "reports are late"),
            (setup.Quantizer is not null, "values are quantised"),
            (setup.HasSensingRange, "each pair hears only its neighbours"),
            (setup.Errors.DownlinkLoss > 0 && scheduler.Contention is Contention.Race or Contention.Signals,
                "a pair that misses Z uses an older one"),
            (setup.HasChurn && (setup.Refreshes is not null || scheduler.UsesActivePairs),
                "bids change when pairs come and go"),
        ];
        return reasons.FirstOrDefault(reason => reason.Holds).Reason;
    }

    /// <summary>A window ends at a new CDF, which voids its bounds, and at a census if it is short or must.</summary>
    public int LengthAt(long slot, long? endSlot)
    {
        // The first windows are short, because the floor of each is guessed from the one before.
        long period = Math.Max(_censusStride, 1L << BitOperations.Log2((ulong)Math.Min(Length, slot)));
        long nextCdf = _setup.Refreshes?.NextAfter(slot) ?? long.MaxValue;
        long end = Math.Min(Math.Min(((slot / period) + 1) * period, nextCdf), endSlot ?? long.MaxValue);
        return (int)Math.Min(Length, end - slot);
    }

    /// <summary>The offsets of a window's censuses, but for one in its first slot.</summary>
    public int[] LaterCensuses(long firstSlot, int slots) =>
        [.. Enumerable.Range(1, slots - 1).Where(offset => (firstSlot + offset) % _censusStride == 0)];

    /// <summary>
    /// Whether the pairs take in so many samples at the start of this slot that one call should not wait for them all.
    /// </summary>
    public bool StartsWithLongLearning(long slot)
    {
        long samples = _setup.Refreshes?.SamplesTakenAt(slot) ?? 0;
        long pairs = _setup.Protocol.Pairs;
        return Math.Min(samples, pairs) >= ManySamples || samples * pairs >= MaxSamplesPerCall;
    }

    /// <summary>
    /// How many ceilings a group of pairs keeps for a slot: its share of the contenders, and three deviations more.
    /// </summary>
    public int DepthFor(int pairs)
    {
        double share = (Contenders + PairsThatMiss) * pairs / _setup.Protocol.Pairs;
        return (int)Math.Min(share + (3 * Math.Sqrt(share)) + SpareDepth, Math.Min(pairs + 1, MaxDepth));
    }
}
