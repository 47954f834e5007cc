using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Opportunistic splitting on the weight. In each probe the pairs above a common threshold signal, and the eNB answers
/// idle, success or collision. The threshold follows from the answers alone, so no weight goes on the air: the
/// medium holds the weights and applies each device's rule for it.
/// </summary>
internal sealed class Splitting : Scheduler, ILookahead
{
    private const int MiniSlotsPerProbe = 2;
    private const int BitsPerAnswer = 2;
    private const int AveragedSlots = 32;

    /// <summary>Early in a run the averages cover one in this many of the slots so far.</summary>
    private const int EarlySlotsPerAveraged = 16;

    private const byte LotStream = 0;

    public override string Name => "splitting";

    public override string CollisionAdvice =>
        "The search runs out of mini-slots: raise minislots, or under control.cost: radio raise bits_per_value.";

    internal override bool IsExact => true;

    internal override Contention Contention => Contention.Probes;

    public override (string Key, string Message)? Objection(Scenario scenario) =>
        scenario is { MiniSlots: < MiniSlotsPerProbe, Control.Cost: ControlCost.Minislots }
            ? ("minislots", "minislots must be 2 or more for splitting, because a probe takes two.")
            : ObjectToFullSlot(scenario);

    public override Bid Bid(Pair pair, in Broadcast broadcast) =>
        pair.IsEligible ? new Bid(pair.Index, pair.Weight, pair.Draw(LotStream)) : Scheduling.Bid.None;

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        (double start, double step) = broadcast.Memory;
        step = step > 0 ? step : 1;
        ControlChannel air = bids.OpenChannel(broadcast);

        // A pair that joins, or misses an answer, cannot track the first threshold and the step, so the eNB sends them.
        ControlErrors errors = air.Setup.Errors;
        bool sendsThreshold = errors.DownlinkLoss > 0 || air.Setup.HasChurn;
        air.BroadcastPrice(moreValues: sendsThreshold ? 2 : 0);
        Quantizer? quantizer = sendsThreshold ? air.Setup.Quantizer : null;
        var search = new SplittingSearch(
            quantizer?.Weight(start) ?? start,
            quantizer?.Weight(step) ?? step,
            answersMayErr: errors.DownlinkLoss > 0 || errors.SignalMiss > 0);

        int probes = 0;
        int heard = 0;
        bool heardAny = false;
        int maxProbes = MaxProbes(air.Setup);
        while (probes < maxProbes)
        {
            Bid[] signals = air.WhoHeardAllAnswers(search.Signallers(bids));
            heard = air.Probe(signals);
            heardAny |= heard > 0;
            air.Downlink(BitsPerAnswer);
            probes++;
            if (heard == 1)
            {
                // Each pair that signalled takes "success" for its own.
                foreach (Bid signal in air.WhoHeardAllAnswers(signals))
                {
                    air.Allocation.Add(new Assignment(signal.Pair));
                }

                break;
            }

            if (!search.TryMove(isCollision: heard > 1))
            {
                break;
            }
        }

        OutcomeKind ifNobodySends = heard switch
        {
            0 => OutcomeKind.Idle,
            1 => OutcomeKind.UnusedGrant,
            _ => OutcomeKind.Collision,
        };
        Outcome outcome = air.Close(1 - (MiniSlotsPerProbe * probes * protocol.Tau), ifNobodySends);
        return outcome with { Memory = Average(start, step, search.Threshold, broadcast.Slot, heardAny) };
    }

    public int Contenders(Protocol protocol) => 48;

    public double Ceiling(in Prospect prospect) => prospect.MaxWeight();

    public double LeastRate(Pair pair, double maxBacklog, double floor) => floor / maxBacklog;

    /// <summary>Under a tariff it reserves nothing, and goes on for as long as the slot lasts.</summary>
    private static int MaxProbes(Setup setup) => setup.Tariff is Tariff tariff
        ? (int)Math.Clamp(
            tariff.Slot / (tariff.Tone + (2 * tariff.Turnaround) + tariff.Bits(BitsPerAnswer)), 1, Limits.MaxMiniSlots)
        : setup.Protocol.MiniSlots / MiniSlotsPerProbe;

    /// <summary>
    /// The next first threshold and step. Early averages are short, to keep up with queues that are filling.
    /// </summary>
    private static SchedulerMemory Average(double start, double step, double end, long slot, bool heardAny)
    {
        double share = 1.0 / Math.Clamp(slot / EarlySlotsPerAveraged, 1, AveragedSlots);
        double threshold = start + (share * (end - start));

        // A slot without an eligible pair says nothing of the spread of weights.
        step = heardAny ? step + (share * (Math.Abs(end - start) - step)) : step;
        return new SchedulerMemory(
            threshold < step / AveragedSlots ? 0 : threshold,
            Math.Max(step, ThresholdSearch.TieWidth * threshold));
    }
}
