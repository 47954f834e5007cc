using System.Globalization;
using D2DActors.Model.Channels;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Packets;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>What the nodes hold after the last slot.</summary>
/// <param name="Broadcast">The one that would open the next slot.</param>
/// <param name="Data">Knows who sent in the last slot.</param>
/// <param name="Queues">In the order of their pairs.</param>
/// <param name="Packets">Of all pairs; null without packets.</param>
internal sealed record RunEnd(Broadcast Broadcast, DataChannel Data, PairQueue[] Queues, PacketTotals? Packets);

/// <summary>
/// Closes a finished run: checks the pairs' own sums against the observer's, and makes the result of both.
/// </summary>
internal static class Accounts
{
    /// <summary>Far more than the rounding of the longest run's sums.</summary>
    private const double Tolerance = 1e-7;

    public static RunResult Close(Setup setup, Observer observer, RunEnd end)
    {
        (Scenario scenario, PairQueue[] queues) = (setup.Scenario, end.Queues);
        Tally tally = observer.Tally;
        CheckTransmissions(queues, tally.Delivered, observer.Checksum);
        PairResult[] pairs = Array.ConvertAll(queues, queue => ResultOf(queue, scenario.Slots));
        double backlog = pairs.Sum(pair => pair.QueueMean);
        double sumRate = tally.SumRate.Mean;
        double meanPower = pairs.Average(pair => pair.MeanPower);
        Assignment[] lastAllocation = setup.Gains.SendersCollide && scenario.Subchannels == 1
            ? []
            : [.. end.Data.Transmissions.ToArray()
                .Select(sent => new Assignment(sent.Pair, sent.Delivery.Power, sent.Subchannel))];
        double droppedRate = queues.Sum(queue => queue.Dropped) / scenario.Slots;
        ulong fingerprint =
            queues.Aggregate(observer.Fingerprint, (hash, queue) => Observer.Chain(hash, queue.Backlog));
        double held = queues.Sum(queue => queue.Backlog) + ((end.Packets?.Buffered ?? 0) * scenario.Traffic.PacketNats);
        HistoryPoint last = observer.PointNow(held, end.Broadcast.InterferenceQueue);
        var result = new RunResult
        {
            Warmup = observer.MeasureFrom,
            SumRate = tally.SumRate,
            AdmittedRate = pairs.Sum(pair => pair.AdmittedRate),
            Utility = pairs.Select((pair, index) => Utility.OfPair(scenario, index).Of(pair.Rate)).Sum(),
            Fairness = JainsIndex(pairs, sumRate),
            QueueMean = backlog / pairs.Length,
            MeanDelaySlots = sumRate > 0 && setup.HasQueues ? backlog / (sumRate + droppedRate) : null,
            Interference = tally.Interference,
            InterferencePeak = tally.PeakInterference,
            CollisionFraction = tally.CollisionFraction,
            IdleFraction = tally.IdleFraction,
            Air = tally.Air,
            ChannelUses = tally.ChannelUses,
            WeightShare = setup.Scheduler.ReportsWeightShare ? tally.WeightShare : null,
            Fingerprint = DrawStream.Mix(fingerprint).ToString("x16", CultureInfo.InvariantCulture),
            Warnings = [],
            Pairs = [.. pairs],
            Series = observer.History.ToSeries(last, pairs.Length),
            DataCollisionFraction = tally.DataCollisionFraction,
            UnusedGrantFraction = tally.UnusedGrantFraction,
            SendersPerSlot = (double)queues.Sum(queue => queue.Wins) / scenario.Slots,
            MeanActivePairs = scenario.Pairs - tally.MeanPairsOff,
            DroppedRate = droppedRate,
            MeanPower = meanPower,
            BitsPerJoule = meanPower > 0 && scenario.Layout is not null
                ? (scenario.Radio ?? new Radio()).BitsPerJoule(sumRate, meanPower * pairs.Length)
                : null,
            WeightedSumRate = scenario.Weights == Weights.Fixed
                ? pairs.Select((pair, index) => PairProfile.WeightOf(scenario, index) * pair.Rate).Sum()
                : null,
            Packets = end.Packets?.ToResult(),
            SinrDb = observer.Sinr?.InDb,
            LastSenders = [.. lastAllocation.Select(sender => sender.Pair)],
            LastAllocation = [.. lastAllocation],
        };
        return result with { Warnings = [.. new Warnings(scenario, observer, end, result).All()] };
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

    private static PairResult ResultOf(in PairQueue queue, double slots) =>
        new(queue.Delivered / slots,
            queue.Admitted / slots,
            queue.BacklogSum / slots,
            queue.Interference / slots,
            queue.Wins)
        {
            MeanPower = queue.PowerSum / slots,
        };

    private static double JainsIndex(PairResult[] pairs, double sumRate)
    {
        double squares = pairs.Sum(pair => pair.Rate * pair.Rate);
        return squares > 0 ? Math.Min(1, sumRate * sumRate / (pairs.Length * squares)) : 1;
    }
}
