using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// Opportunistic splitting on the weight. In each probe the pairs above a common threshold signal, and the eNB answers
/// idle, success or collision. The threshold follows from the answers alone, so no weight goes on the air: the
/// medium holds the weights sealed and applies each device's rule for it.
/// </summary>
internal sealed class Splitting : Scheduler, ILookahead
{
    private const int MiniSlotsPerProbe = 2;
    private const int BitsPerAnswer = 2;
    private const int AveragedSlots = 32;
    private const byte LotStream = 0;

    /// <summary>Weights this close, relatively, count as equal and draw lots.</summary>
    private const double TieWidth = 1e-9;

    public override string Name => "splitting";

    public override string CollisionAdvice => "The search runs out of mini-slots: raise minislots.";

    internal override bool IsExact => true;

    public override (string Key, string Message)? Objection(Scenario scenario) => scenario.MiniSlots < MiniSlotsPerProbe
        ? ("minislots", "minislots must be 2 or more for splitting, because a probe takes two.")
        : ObjectToFullSlot(scenario);

    public override Bid Bid(Pair pair, in Broadcast broadcast) =>
        pair.IsEligible ? new Bid(pair.Index, pair.Weight, pair.Draw(LotStream)) : Scheduling.Bid.None;

    public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol)
    {
        (double start, double step) = broadcast.Memory;
        step = step > 0 ? step : 1;
        var weights = new Search(start, step, 0, double.PositiveInfinity);
        var lots = new Search(0.5, 0.5, 0, 1);
        Bid[] signals = [], tied = [];
        long probes = 0, signalCount = 0;
        bool isOver = false;
        for (; !isOver && probes < protocol.MiniSlots / MiniSlotsPerProbe; probes++)
        {
            signals = tied.Length > 0 ? AboveLot(tied, lots.Threshold) : bids.AtLeast(Math.BitIncrement(weights.Threshold));
            signalCount += signals.Length;
            isOver = signals.Length == 1 || (signals.Length == 0 && tied.Length == 0 && weights.Threshold == 0);
            if (!isOver && tied.Length > 0)
            {
                lots.Move(isCollision: signals.Length > 1);
            }
            else if (!isOver)
            {
                weights.Move(isCollision: signals.Length > 1);
                tied = weights.IsExhausted ? bids.AtLeast(Math.BitIncrement(weights.Low)) : [];
            }
        }

        var air = new AirCount(0, 0, 1 + probes, protocol.BitsPerValue + (BitsPerAnswer * probes), signalCount, probes);
        return Outcome.OfSignals(signals, 1 - (MiniSlotsPerProbe * probes * protocol.Tau), air) with
        {
            Memory = Average(start, step, weights.Threshold, broadcast.Slot, heardAny: signalCount > 0),
        };
    }

    public int Contenders(Protocol protocol) => 48;

    public double Ceiling(in Prospect prospect) => prospect.MaxWeight();

    public double LeastRate(Pair pair, double maxBacklog, double floor) => floor / maxBacklog;

    private static Bid[] AboveLot(Bid[] tied, double lot) => Array.FindAll(tied, bid => bid.Detail > lot);

    /// <summary>The next first threshold and step. Early averages are short, to keep up with queues that are filling.</summary>
    private static SchedulerMemory Average(double start, double step, double end, long slot, bool heardAny)
    {
        double share = 1.0 / Math.Clamp(slot / 16, 1, AveragedSlots);
        double threshold = start + (share * (end - start));

        // A slot without an eligible pair says nothing of the spread of weights.
        step = heardAny ? step + (share * (Math.Abs(end - start) - step)) : step;
        return new SchedulerMemory(threshold < step / AveragedSlots ? 0 : threshold, Math.Max(step, TieWidth * threshold));
    }

    /// <summary>A threshold that moves by a doubling step until the best value is bracketed, then by bisection.</summary>
    private struct Search(double threshold, double step, double low, double high)
    {
        private double _step = step;
        private double _high = high;
        private bool _isBoundedBelow = double.IsFinite(high);

        public double Threshold { get; private set; } = threshold;

        /// <summary>The highest threshold that gave a collision.</summary>
        public double Low { get; private set; } = low;

        public readonly bool IsExhausted => _isBoundedBelow && _high - Low <= 2 * TieWidth * Low;

        public void Move(bool isCollision)
        {
            (Low, _high) = isCollision ? (Threshold, _high) : (Low, Threshold);
            _isBoundedBelow |= isCollision;
            Threshold = _isBoundedBelow && double.IsFinite(_high) ? (Low + _high) / 2 : Math.Max(0, Threshold + (isCollision ? _step : -_step));
            _step *= 2;
        }
    }
}
