using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using static System.FormattableString;

namespace D2DActors.Model.Observing;

/// <summary>What to check before trusting a result. Each warning says what to change.</summary>
internal sealed class Warnings(Scenario scenario, Observer observer, PairQueue[] queues, RunResult result)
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
        _price.StepsTooSmall() ?? _price.StepsTooLarge() ?? Unsettled() ?? _price.OverLimit(),
        HeldDownByAmax(),
        MostlyCollisions(),
        NoAirtime(),
        TooWeakToLearn(),
    }.OfType<string>();

    private string? HeldDownByAmax()
    {
        int saturated = queues.Count(queue => queue.Admitted >= SaturatedShare * scenario.MaxAdmission * scenario.Slots);
        return saturated == 0
            ? null
            : Invariant($"Amax holds the rate down: {saturated:N0} of {queues.Length:N0} pairs admit all or nearly all ")
                + Invariant($"of amax = {scenario.MaxAdmission:G6} in every slot. Raise amax.");
    }

    private string? MostlyCollisions() => result.CollisionFraction > 0.5
        ? Invariant($"Collisions take {100 * result.CollisionFraction:F0}% of the slots. {_protocol.Scheduler.CollisionAdvice}")
        : null;

    private string? NoAirtime() => result.Air.DataAirtime == 0
        ? "Reports take the whole of every slot, so no data is sent. Lower report_cost or pairs."
        : null;

    private string? TooWeakToLearn() =>
        _protocol.LearnsCdf && scenario.Power * scenario.Direct.MeanOverPairs(scenario) < LeastLearnedSnr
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
        double opening = queues.Sum(queue => queue.OpeningBacklog);
        double closing = queues.Sum(queue => queue.Backlog);
        return Drifts(opening, closing, observer.Tally.Delivered, point => point.Backlog)
            ? Invariant($"the mean backlog went from {opening / queues.Length:G5} to {closing / queues.Length:G5}")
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
