using System.Globalization;
using D2DActors.Model.Channels;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>Closes a finished run: checks the pairs' ledgers against the observer's sums, and makes the result of both.</summary>
internal static class Accounts
{
    public static RunResult Close(Scenario scenario, Observer observer, Ledger[] ledgers)
    {
        Tally tally = observer.Tally;
        CheckConservation(ledgers, tally.Delivered);
        double slots = scenario.Slots;
        PairResult[] pairs = Array.ConvertAll(
            ledgers, ledger => new PairResult(ledger.Delivered / slots, ledger.Admitted / slots, ledger.BacklogSum / slots, ledger.Interference / slots, ledger.Wins));
        double backlog = pairs.Sum(pair => pair.QueueMean), squares = pairs.Sum(pair => pair.Rate * pair.Rate);
        Estimate sumRate = tally.SumRate;
        ulong fingerprint = ledgers.Aggregate(observer.Fingerprint, (hash, ledger) => Observer.Chain(hash, ledger.Backlog));
        return new RunResult
        {
            Warmup = observer.Broadcast.MeasureFrom,
            SumRate = sumRate,
            AdmittedRate = pairs.Sum(pair => pair.AdmittedRate),
            Utility = pairs.Select((pair, index) => new Utility(PairProfile.Of(scenario, index).Weight, scenario.Alpha).Of(pair.Rate)).Sum(),
            Fairness = squares > 0 ? Math.Min(1, sumRate.Mean * sumRate.Mean / (pairs.Length * squares)) : 1,
            QueueMean = backlog / pairs.Length,
            MeanDelaySlots = sumRate.Mean > 0 ? backlog / sumRate.Mean : null,
            Interference = tally.Interference,
            InterferencePeak = tally.PeakInterference,
            CollisionFraction = tally.CollisionFraction,
            IdleFraction = tally.IdleFraction,
            Air = tally.Air,
            WeightShare = Protocol.Of(scenario).Scheduler is CadsUniform ? tally.WeightShare : null,
            Fingerprint = DrawStream.Mix(fingerprint).ToString("x16", CultureInfo.InvariantCulture),
            Warnings = [.. Warnings.For(scenario, observer, ledgers)],
            Pairs = [.. pairs],
            Series = observer.History.ToSeries(observer.SampleNow(ledgers.Sum(ledger => ledger.Backlog)), pairs.Length),
        };
    }

    /// <summary>Admitted = delivered + change in backlog for each pair, and the pairs delivered what the observer saw sent.</summary>
    internal static void CheckConservation(Ledger[] ledgers, double observedDelivered)
    {
        for (int pair = 0; pair < ledgers.Length; pair++)
        {
            Ledger ledger = ledgers[pair];
            double lost = ledger.Admitted - ledger.Delivered - (ledger.Backlog - ledger.OpeningBacklog);

            // Each slot rounds the backlog by a part in 10¹⁶.
            Require(Math.Abs(lost) <= (1e-7 * ledger.Admitted) + (1e-15 * (ledger.BacklogSum + ledger.Backlog)), $"pair {pair + 1}", lost);
        }

        double missing = observedDelivered - ledgers.Sum(ledger => ledger.Delivered);
        Require(Math.Abs(missing) <= 1e-7 * observedDelivered, $"the network", missing);
    }

    private static void Require(bool isBalanced, FormattableString who, double difference)
    {
        if (!isBalanced)
        {
            throw new InvalidOperationException(FormattableString.Invariant(
                $"The accounts of {who} are off by {difference:G6} nats, so the result cannot be trusted. This is a bug: please report it with the scenario."));
        }
    }
}
