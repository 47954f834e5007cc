using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.Power;

/// <summary>
/// The searches against trying all allocations, and against each other, on the reports of a running network.
/// </summary>
public class SearchTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_matching_is_the_best_of_all(int seed)
    {
        (int pairs, int subchannels) = (1 + (seed % 6), 2 + (seed % 4));
        Scenario scenario =
            new Scenario { Pairs = pairs, Seed = seed, Gamma = 0.5, Nu = 2 }.WithSubchannels(subchannels);
        foreach (LinkReports reports in Slots(scenario, 100))
        {
            Assignment[] matching = Allocation(scenario, reports);
            Assert.Equal(matching.Length, matching.DistinctBy(one => one.Subchannel).Count());
            Assert.Equal(BestFrom(0, 0), matching.Sum(one => reports.On(one.Subchannel).Weight(one.Pair)), 1e-9);

            double BestFrom(int subchannel, int taken) => subchannel == subchannels ? 0 : Enumerable.Range(0, pairs)
                .Where(pair => ((taken >> pair) & 1) == 0)
                .Select(pair => reports.On(subchannel).Weight(pair) + BestFrom(subchannel + 1, taken | (1 << pair)))
                .Append(BestFrom(subchannel + 1, taken))
                .Max();
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Max_weight_is_behind_no_other_scheduler_in_any_slot(int seed)
    {
        bool isContinuous = seed % 2 == 1;
        Scenario scenario = Benchmark.UnderFlowControl.Under("max-weight").With("effort", $"{seed % 3}")
            .With("power", isContinuous ? "continuous" : "on-off") with
        {
            Seed = seed,
            Pairs = 25,
            Gamma = seed < 6 ? 1e5 : 1e20,
            Nu = seed % 4 < 2 ? null : 3e4,
            Radio = new Radio { MaxSinrDb = seed % 5 == 0 ? 25 : null, GapDb = seed == 7 ? 0 : 6 },
        };
        string[] rivals = isContinuous ? ["greedy", "fplinq", "wmmse"] : ["greedy", "fplinq"];
        foreach (LinkReports reports in Slots(scenario, 60))
        {
            Assignment[] found = Allocation(scenario, reports);
            Assert.All(
                found, one => Assert.InRange(one.Power * reports.Interference(one.Pair), 0, scenario.Nu ?? 1e99));
            double worth = WorthOf(found, reports, scenario);
            Assert.All(rivals, rival => Assert.InRange(
                WorthOf(Allocation(scenario.Under(rival), reports), reports, scenario),
                double.MinValue,
                worth * (1 + 1e-12)));
        }
    }

    [Theory]
    [InlineData(200)]
    [InlineData(500)]
    public void Max_weight_finds_the_best_set_of_a_dozen_in_99_of_100_slots(double side)
    {
        Assignment[][] sets = [.. Enumerable.Range(0, 1 << 12).Select(bits => Enumerable.Range(0, 12)
            .Where(pair => ((bits >> pair) & 1) == 1)
            .Select(pair => new Assignment(pair))
            .ToArray())];
        int misses = 0;
        for (int seed = 1; seed <= 4; seed++)
        {
            Scenario scenario = Benchmark.UnderFlowControl.Under("max-weight")
                with
            { Pairs = 12, Seed = seed, Layout = new Layout { SideM = side }, Gamma = 1e6 };
            foreach (LinkReports reports in Slots(scenario, 70).Skip(20))
            {
                double best = sets.Max(set => WorthOf(set, reports, scenario));
                misses += WorthOf(Allocation(scenario, reports), reports, scenario) < best * (1 - 1e-9) ? 1 : 0;
            }
        }

        Assert.InRange(misses, 0, 2);
    }

    private static IEnumerable<LinkReports> Slots(Scenario scenario, int slots)
    {
        var network = new DirectNetwork(scenario);
        for (int slot = 0; slot < slots; slot++)
        {
            yield return network.Measure();
            network.RunSlot();
        }
    }

    private static Assignment[] Allocation(Scenario scenario, LinkReports reports) =>
        ((LinkScheduler)Setup.Of(scenario).Scheduler).AllocationOf(reports, Setup.Of(scenario).Protocol);

    /// <summary>Σ (Q·R − Z·p·P·g) on one band, from the model's equations.</summary>
    private static double WorthOf(Assignment[] senders, LinkReports reports, Scenario scenario)
    {
        Radio radio = scenario.Radio ?? new Radio();
        (double gap, double cap) = (Math.Pow(10, radio.GapDb / 10), Math.Pow(10, (radio.MaxSinrDb ?? 1000) / 10));
        double worth = 0;
        foreach ((int pair, double power, _) in senders)
        {
            double noise = 1;
            foreach (Assignment other in senders)
            {
                noise += other.Pair == pair ? 0 : other.Power * reports.Gain(pair, other.Pair);
            }

            double rate = Math.Log(1 + (Math.Min(cap, power * reports.Gain(pair, pair) / noise) / gap));
            worth += (reports.Backlog(pair) * rate) - (reports.InterferencePrice * power * reports.Interference(pair));
        }

        return worth;
    }
}
