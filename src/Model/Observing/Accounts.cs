using System.Globalization;
using D2DActors.Model.Channels;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Observing;

/// <summary>Closes a finished run: checks the pairs' own sums against the observer's, and makes the result of both.</summary>
internal static class Accounts
{
    /// <summary>Far more than the rounding of the longest run's sums.</summary>
    private const double Tolerance = 1e-7;

    /// <param name="scenario">What ran.</param>
    /// <param name="observer">Has seen the last slot.</param>
    /// <param name="last">The broadcast after the last slot.</param>
    /// <param name="queues">In the order of their pairs.</param>
    public static RunResult Close(Scenario scenario, Observer observer, in Broadcast last, PairQueue[] queues)
    {
        Tally tally = observer.Tally;
        CheckTransmissions(queues, tally.Delivered, observer.Checksum);
        PairResult[] pairs = Array.ConvertAll(queues, queue => ResultOf(queue, scenario.Slots));
        double backlog = pairs.Sum(pair => pair.QueueMean);
        double sumRate = tally.SumRate.Mean;
        ulong fingerprint = queues.Aggregate(observer.Fingerprint, (hash, queue) => Observer.Chain(hash, queue.Backlog));
        HistoryPoint end = observer.PointNow(queues.Sum(queue => queue.Backlog), last.InterferenceQueue);
        var result = new RunResult
        {
            Warmup = observer.MeasureFrom,
            SumRate = tally.SumRate,
            AdmittedRate = pairs.Sum(pair => pair.AdmittedRate),
            Utility = pairs.Select((pair, index) => Utility.OfPair(scenario, index).Of(pair.Rate)).Sum(),
            Fairness = JainsIndex(pairs, sumRate),
            QueueMean = backlog / pairs.Length,
            MeanDelaySlots = sumRate > 0 ? backlog / sumRate : null,
            Interference = tally.Interference,
            InterferencePeak = tally.PeakInterference,
            CollisionFraction = tally.CollisionFraction,
            IdleFraction = tally.IdleFraction,
            Air = tally.Air,
            WeightShare = Protocol.Of(scenario).Scheduler.ReportsWeightShare ? tally.WeightShare : null,
            Fingerprint = DrawStream.Mix(fingerprint).ToString("x16", CultureInfo.InvariantCulture),
            Warnings = [],
            Pairs = [.. pairs],
            Series = observer.History.ToSeries(end, pairs.Length),
        };
        return result with { Warnings = [.. new Warnings(scenario, observer, queues, result).All()] };
    }

    /// <summary>Each pair must have booked just the transmissions that the medium carried for it.</summary>
    internal static void CheckTransmissions(PairQueue[] queues, double observedDelivered, SenderChecksum? observed)
    {
        Require(IsClose(queues.Sum(queue => queue.Delivered), observedDelivered), "what the pairs delivered");
        if (observed is SenderChecksum carried)
        {
            SenderChecksum booked = default;
            for (int pair = 0; pair < queues.Length; pair++)
            {
                booked = booked.Add(pair, queues[pair].Wins, queues[pair].Delivered);
            }

            Require(booked.Transmissions == carried.Transmissions, "which pairs sent");
            Require(IsClose(booked.Delivered, carried.Delivered), "which pair delivered how much");
        }
    }

    private static bool IsClose(double booked, double observed) => Math.Abs(booked - observed) <= Tolerance * observed;

    private static void Require(bool isBalanced, string subject)
    {
        if (!isBalanced)
        {
            throw new InvalidOperationException(
                $"The accounts disagree on {subject}, so the result cannot be trusted. "
                + "This is a bug: please report it with the scenario.");
        }
    }

    private static PairResult ResultOf(in PairQueue queue, double slots) => new(
        queue.Delivered / slots, queue.Admitted / slots, queue.BacklogSum / slots, queue.Interference / slots, queue.Wins);

    private static double JainsIndex(PairResult[] pairs, double sumRate)
    {
        double squares = pairs.Sum(pair => pair.Rate * pair.Rate);
        return squares > 0 ? Math.Min(1, sumRate * sumRate / (pairs.Length * squares)) : 1;
    }
}
