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
    private const double MostlyIdle = 0.9;
    private const double StarvedShare = 0.01;
    private const int FewTransmissions = 100;

    /// <summary>A learned CDF has no bins for the rates of a lower mean SNR.</summary>
    private const double LeastLearnedSnr = 1e-7;

    private readonly Setup _setup = Setup.Of(scenario);
    private readonly PriceWarnings _price = new(scenario, observer, result);
    private readonly ControlWarnings _control = new(Setup.Of(scenario), observer.Tally);

    public IEnumerable<string> All() => new[]
    {
        Overloaded(),
        _setup.HasQueues ? WrongPriceOrUnsettled() : null,
        TooShortForInterval(),
        TooFewTransmissions(),
        MostlyDataCollisions(),
        HeldDownByAmax(),
        MostlyCollisions(),
        _control.NoAirtime(),
        TooWeakToLearn(),
        AssumedRace(),
        _control.DeclaredCost(),
        _control.RoundedTurns(),
        _control.CutTones(),
    }.OfType<string>();

    public static string Percent(double share) => Invariant($"{100 * share:F0}%");

    /// <summary>Of the causes of a wrong interference, only the first that holds is named.</summary>
    private string? WrongPriceOrUnsettled()
    {
        string cause = $"{scenario.Scheduler} takes no notice of Z.";
        if (_setup.Scheduler.IgnoresPrice && _price.OverLimit(cause) is string over)
        {
            return over;
        }

        // Queues that cannot carry their load never settle, and no warm-up helps.
        string? unsettled = Overloaded() is null ? Unsettled() : null;
        return _price.StepsTooSmall() ?? _price.StepsTooLarge() ?? _price.OverLimit(cause: unsettled) ?? unsettled;
    }

    /// <summary>More packets have overflowed or piled up than chance explains.</summary>
    private string? Overloaded()
    {
        if (end.Packets is not PacketTotals packets)
        {
            return null;
        }

        double unserved = packets.Offered - packets.Delivered - packets.Abandoned;
        double byChance = Math.Max(MaterialBias * packets.Offered, Deviations * Math.Sqrt(packets.Offered));
        if (unserved <= byChance)
        {
            return null;
        }

        // The cause is not the load if the lost packets are those of a few pairs that deliver next to nothing.
        double[] starved = _setup.HasChurn ? [] : [.. end.Queues
            .Select((queue, pair) => (queue.Delivered, Offered: scenario.Slots * PacketSource.RateOf(scenario, pair)))
            .Where(pair => pair.Delivered < StarvedShare * pair.Offered * scenario.Traffic.PacketNats)
            .Select(pair => pair.Offered)];
        string lost = $"{Percent(unserved / packets.Offered)} of the packets were dropped or are still waiting";
        return starved.Length < scenario.Pairs && unserved - starved.Sum() <= byChance
            ? $"{starved.Length} of {scenario.Pairs} pairs have data and deliver next to none: {lost}, and the "
                + "delays leave those out. Look in pairs.csv for a link that is too weak, or too near the eNB."
            : $"The load is more than can be carried: {lost}, so the delays depend on the buffers and on the length of "
                + "the run. Lower traffic.packets_per_slot, or raise buffer_packets if bursts overflow it.";
    }

    private string? TooShortForInterval()
    {
        double needed = Math.Ceiling(BatchMeans.SlotsNeeded(scenario));
        return scenario.Slots < needed
            ? "The run is too short for its intervals, which are likely too narrow: fading or churn lasts so long that "
                + Invariant(
                    $"few of its slots are independent. Raise slots to {needed:N0}, or sweep with replications.")
            : null;
    }

    /// <summary>A tight limit can allow one transmission in thousands of slots.</summary>
    private string? TooFewTransmissions()
    {
        long transmissions = end.Queues.Sum(queue => queue.Wins);
        return transmissions < FewTransmissions && result.IdleFraction > MostlyIdle
            && scenario.Slots >= FewTransmissions
            ? $"The measured slots hold only {transmissions} of the {FewTransmissions} or more transmissions that the "
                + "rates and their intervals need. Raise slots, or check that gamma and nu leave room to send."
            : null;
    }

    private string? MostlyDataCollisions()
    {
        string advice = _setup.Errors.SignalMiss > 0
            ? "They miss each other's signals: lower control.signal_miss, or use splitting."
            : "Only a layout, or gains between the pairs, lets several pairs send together.";
        return result.DataCollisionFraction > 0.5
            ? $"Pairs send data at once in {Percent(result.DataCollisionFraction)} of the slots, and none delivers. "
                + advice
            : null;
    }

    private string? HeldDownByAmax()
    {
        double nearlyAll = SaturatedShare * scenario.MaxAdmission * scenario.Slots;
        int saturated = end.Queues.Count(queue => queue.Admitted >= nearlyAll);
        return saturated == 0 || !_setup.HasQueues
            ? null
            : Invariant(
                $"Amax holds the rate down: {saturated:N0} of {scenario.Pairs:N0} pairs admit all or nearly all ")
                + Invariant($"of amax = {scenario.MaxAdmission:G6} in every slot. Raise amax.");
    }

    private string? MostlyCollisions() => result.CollisionFraction > 0.5
        ? $"Collisions take {Percent(result.CollisionFraction)} of the slots. {_setup.Scheduler.CollisionAdvice}"
        : null;

    /// <summary>A plug-in with one bid does not say what its pairs listen for.</summary>
    private string? AssumedRace() => _setup.MissesFirstSignals && !_setup.Scheduler.IsBuiltIn
        ? $"control.signal_miss takes each bid of {scenario.Scheduler} for a signal that waits its turn, as in CADS. "
            + "Check that a pair which would never signal gives Bid.None, or write it as a MessageScheduler."
        : null;

    private string? TooWeakToLearn() =>
        _setup.Refreshes is not null && scenario.MeanSnr() < LeastLearnedSnr
            ? "The mean SNR is below −70 dB, where a learned CDF cannot tell rates apart, so the pairs contend at "
                + "random. Check power and the unit of direct, or set cdf: known."
            : null;

    private string? Unsettled()
    {
        if (observer.GaveUpSettling)
        {
            return "The queues had not settled when the automatic warm-up reached its cap of "
                + Invariant($"{result.Warmup:N0} slots. Set warmup to a larger number, or lower v.");
        }

        string fix = scenario.Warmup is null
            ? Invariant($"Set warmup to more than {result.Warmup:N0}, or raise slots.")
            : "Set warmup to auto, or raise it.";
        return (PriceDrift() ?? BacklogDrift()) is string drift
            ? $"The run has not settled: {drift} while it was measured, "
                + $"which biases the rates and the interference. {fix}"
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
        return !_setup.HasChurn && Drifts(opening, closing, observer.Tally.Delivered, point => point.Backlog)
            ? Invariant($"the mean backlog went from {opening / scenario.Pairs:G5} to {closing / scenario.Pairs:G5}")
            : null;
    }

    /// <summary>
    /// Whether a queue moved by enough to bias the mean of what passes through it, and by more than chance.
    /// </summary>
    private bool Drifts(double opening, double closing, double throughput, Func<HistoryPoint, double> quantity)
    {
        double material = MaterialBias * Math.Max(throughput, closing / 10);
        double byChance = Deviations * Settling.Fluctuation(observer.History, observer.Slot, quantity);
        return Math.Abs(closing - opening) > Math.Max(material, byChance);
    }
}
