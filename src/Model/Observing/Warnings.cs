using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using static System.FormattableString;

namespace D2DActors.Model.Observing;

/// <summary>What to check before trusting a result. Each warning says what to change.</summary>
internal static class Warnings
{
    /// <summary>A queue's drift matters once it biases a mean by this share.</summary>
    private const double MaterialBias = 0.01;

    /// <summary>The difference of two readings of a settled queue seldom exceeds this many of its deviations.</summary>
    private const double Deviations = 5;

    private const double SaturatedShare = 0.9;

    public static IEnumerable<string> For(Scenario scenario, Observer observer, Ledger[] ledgers)
    {
        if (Unsettled(scenario, observer, ledgers) is string unsettled)
        {
            yield return unsettled;
        }

        int saturated = ledgers.Count(ledger => ledger.Admitted >= SaturatedShare * scenario.MaxAdmission * scenario.Slots);
        if (saturated > 0)
        {
            yield return Invariant(
                $"Amax holds the rate down: {saturated:N0} of {ledgers.Length:N0} pairs admit all or nearly all of amax = {scenario.MaxAdmission:G6} in every slot. Raise amax.");
        }

        if (observer.Tally.CollisionFraction > 0.5)
        {
            yield return Invariant($"Collisions take {100 * observer.Tally.CollisionFraction:F0}% of the slots. {Protocol.Of(scenario).Scheduler.CollisionAdvice}");
        }

        if (observer.Tally.Air.DataAirtime == 0)
        {
            yield return "Reports take the whole of every slot, so no data is sent. Lower report_cost or pairs.";
        }
    }

    private static string? Unsettled(Scenario scenario, Observer observer, Ledger[] ledgers)
    {
        long warmup = observer.Broadcast.MeasureFrom;
        if (observer.GaveUpSettling)
        {
            return Invariant($"The queues had not settled when the automatic warm-up reached its cap of {warmup:N0} slots. Set warmup to a larger number, or lower v.");
        }

        (double opening, double closing) z = (observer.OpeningInterferenceQueue, observer.Broadcast.InterferenceQueue);
        (double opening, double closing) backlog = (ledgers.Sum(ledger => ledger.OpeningBacklog), ledgers.Sum(ledger => ledger.Backlog));
        string? drift =
            Drifts(z, scenario.Gamma * scenario.Slots, sample => sample.InterferenceQueue) ? Invariant($"Z went from {z.opening:G4} to {z.closing:G4}")
            : Drifts(backlog, observer.Tally.Delivered, sample => sample.Backlog) ? Invariant($"the mean backlog went from {backlog.opening / ledgers.Length:G5} to {backlog.closing / ledgers.Length:G5}")
            : null;
        string fix = scenario.Warmup is null ? Invariant($"Set warmup to more than {warmup:N0}, or raise slots.") : "Set warmup to auto, or raise it.";
        return drift is null ? null : $"The run has not settled: {drift} while it was measured, which biases the rates and the interference. {fix}";

        bool Drifts((double Opening, double Closing) queue, double throughput, Func<Sample, double> quantity) =>
            Math.Abs(queue.Closing - queue.Opening) > Math.Max(
                MaterialBias * Math.Max(throughput, queue.Closing / 10),
                Deviations * Settling.Fluctuation(observer.History, observer.Broadcast.Slot, quantity));
    }
}
