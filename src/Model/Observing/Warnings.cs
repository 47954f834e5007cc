using D2DActors.Model.Nodes;
using D2DActors.Model.Packets;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using static System.FormattableString;

namespace D2DActors.Model.Observing;

/// <summary>What to check before trusting a result. Each warning says what to change.</summary>
internal sealed class Warnings(Scenario scenario, Observer observer, RunEnd end, RunResult result)
{
    /// <summary>A queue's drift matters once it biases a mean by this share.</summary>
    private const double MaterialBias = 0.01;

    /// <summary>The difference of two readings of a settled queue seldom exceeds this many of its deviations.</summary>
    private const double Deviations = 5;

    private const double SaturatedShare = 0.9;

    /// <summary>A learned CDF has no bins for the rates of a lower mean SNR.</summary>
    private const double LeastLearnedSnr = 1e-7;

    private readonly Protocol _protocol = Protocol.Of(scenario);
    private readonly PriceWarnings _price = new(scenario, observer, result);

    public IEnumerable<string> All() => new[]
    {
        // Of the causes of a wrong interference, only the first that holds is named.
        scenario.Weights == Weights.Equal ? null
            : _price.StepsTooSmall() ?? _price.StepsTooLarge() ?? Overloaded() ?? Unsettled() ?? _price.OverLimit(),
        TooShortForInterval(),
        MostlyDataCollisions(),
        HeldDownByAmax(),
        MostlyCollisions(),
        NoAirtime(),
        TooWeakToLearn(),
    }.OfType<string>();

    /// <summary>More packets have overflowed or piled up than chance explains.</summary>
    private string? Overloaded()
    {
        if (end.Packets is not PacketTotals packets)
        {
            return null;
        }

        double unserved = packets.Offered - packets.Delivered - packets.Abandoned;
        return unserved > Math.Max(MaterialBias * packets.Offered, Deviations * Math.Sqrt(packets.Offered))
            ? Invariant($"The load is more than can be carried: {100 * unserved / packets.Offered:F0}% of the packets were dropped ")
                + "or are still waiting, so the delays depend on the buffers and on the length of the run. "
                + "Lower traffic.packets_per_slot, or raise buffer_packets if bursts overflow it."
            : null;
    }

    private string? TooShortForInterval() =>
        BatchMeans.SlotsNeeded(scenario) is double needed && scenario.Slots < needed
            ? "The run is too short for its intervals, which are likely too narrow: fading or churn lasts so long that "
                + Invariant($"few of its slots are independent. Raise slots to {Math.Ceiling(needed):N0}, or sweep with replications.")
            : null;

    private string? MostlyDataCollisions() => result.DataCollisionFraction > 0.5
        ? Invariant($"Pairs send data at once in {100 * result.DataCollisionFraction:F0}% of the slots, and then none delivers.")
            + (_protocol.Errors.SignalMiss > 0 ? " They miss each other's signals: lower control.signal_miss, or use splitting." : "")
        : null;

    private string? HeldDownByAmax()
    {
        int saturated = end.Queues.Count(queue => queue.Admitted >= SaturatedShare * scenario.MaxAdmission * scenario.Slots);
        return saturated == 0 || scenario.Weights == Weights.Equal
            ? null
            : Invariant($"Amax holds the rate down: {saturated:N0} of {end.Queues.Length:N0} pairs admit all or nearly all ")
                + Invariant($"of amax = {scenario.MaxAdmission:G6} in every slot. Raise amax.");
    }

    private string? MostlyCollisions() => result.CollisionFraction > 0.5
        ? Invariant($"Collisions take {100 * result.CollisionFraction:F0}% of the slots. {_protocol.Scheduler.CollisionAdvice}")
        : null;

    private string? NoAirtime() => result.Air.DataAirtime == 0
        ? "Reports take the whole of every slot, so no data is sent. Lower report_cost or pairs."
        : null;

    private string? TooWeakToLearn() =>
        _protocol.LearnsCdf && scenario.MeanSnr() < LeastLearnedSnr
            ? "The mean SNR is below −70 dB, where a learned CDF cannot tell rates apart, so the pairs contend at "
                + "random. Check power and the unit of direct, or set cdf: known."
            : null;

    private string? Unsettled()
    {
        if (observer.GaveUpSettling)
        {
            return Invariant($"The queues had not settled when the automatic warm-up reached its cap of {result.Warmup:N0} ")
                + "slots. Set warmup to a larger number, or lower v.";
        }

        string fix = scenario.Warmup is null
            ? Invariant($"Set warmup to more than {result.Warmup:N0}, or raise slots.")
            : "Set warmup to auto, or raise it.";
        return (PriceDrift() ?? BacklogDrift()) is string drift
            ? $"The run has not settled: {drift} while it was measured, which biases the rates and the interference. {fix}"
            : null;
    }

    private string? PriceDrift()
    {
        (double opening, double closing) = (observer.OpeningPrice, result.Series[^1].InterferenceQueue);
        bool drifts = scenario.Price == PriceRule.Adaptive
            ? _price.AdaptivePriceDrifts()
            : Drifts(opening, closing, scenario.Gamma * scenario.Slots, point => point.InterferenceQueue);
        return drifts ? Invariant($"Z went from {opening:G4} to {closing:G4}") : null;
    }

    private string? BacklogDrift()
    {
        double opening = end.Queues.Sum(queue => queue.OpeningBacklog);
        double closing = end.Queues.Sum(queue => queue.Backlog);

        // The backlog comes and goes with the pairs, and that biases nothing.
        return !_protocol.HasChurn && Drifts(opening, closing, observer.Tally.Delivered, point => point.Backlog)
            ? Invariant($"the mean backlog went from {opening / end.Queues.Length:G5} to {closing / end.Queues.Length:G5}")
            : null;
    }

    /// <summary>Whether a queue moved by enough to bias the mean of what passes through it, and by more than chance.</summary>
    private bool Drifts(double opening, double closing, double throughput, Func<HistoryPoint, double> quantity)
    {
        double material = MaterialBias * Math.Max(throughput, closing / 10);
        double byChance = Deviations * Settling.Fluctuation(observer.History, observer.Slot, quantity);
        return Math.Abs(closing - opening) > Math.Max(material, byChance);
    }
}
