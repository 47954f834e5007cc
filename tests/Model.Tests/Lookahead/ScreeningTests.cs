using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.Lookahead;

public class ScreeningTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 180)];

    /// <summary>A twin of each pair screens each window; the run itself then shows what the pair really bid, wins and all.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_bid_exceeds_its_ceiling_and_no_floor_hides_a_higher_one(int seed)
    {
        Scenario scenario = RandomScenarios.Make(seed, sizes: [1, 3, 12], maxSlots: 1500) with { Warmup = null };
        var network = new DirectNetwork(scenario, checkpoint: null);
        Pair[] twins = [.. Enumerable.Range(0, scenario.Pairs).Select(index => new Pair(scenario, index))];
        var windows = new Windows(scenario with { Pairs = 1000 }, requested: 1 + (seed * 37 % 300));
        while (network.Observer.Broadcast.Slot < scenario.Slots)
        {
            Broadcast start = network.Observer.Broadcast;
            int slots = windows.LengthAt(start.Slot, scenario.Slots);
            double[][] ceilings = [.. twins.Select(twin => CheckedCeilings(twin, start, slots))];
            for (int offset = 0; offset < slots; offset++)
            {
                Broadcast broadcast = network.Observer.Broadcast;
                foreach (Pair twin in twins)
                {
                    Bid bid = twin.Bid(broadcast);
                    Assert.True(bid.Priority <= ceilings[twin.Index][offset] || broadcast.LastWinner == twin.Index, $"{bid} in slot {broadcast.Slot}");
                }

                network.RunSlot();
            }
        }
    }

    [Fact]
    public void A_shortlist_keeps_the_highest_ceilings_with_their_owners()
    {
        var shortlist = new Shortlist(firstSlot: 40, slots: 2, depth: 2);
        Assert.Equal([true, true, true, false], new double[] { 3, 9, 5, 5 }.Select((ceiling, owner) => shortlist.Offer(new Chance(1, ceiling), owner)));
        Assert.Equal([9, 5], shortlist.CeilingsAt(41).ToArray());
        Assert.Equal([1, 2], shortlist.OwnersAt(41).ToArray());
        Assert.Equal([double.NegativeInfinity, 5], shortlist.Floors());
    }

    private static double[] CheckedCeilings(Pair pair, Broadcast start, int slots)
    {
        double[] ceilings = [.. Enumerable.Repeat(double.NegativeInfinity, slots)];
        Chance[] all = Screening.Screen(pair, start, ceilings);
        Array.ForEach(all, chance => ceilings[chance.Offset] = chance.Ceiling);

        // The hardest floor to clear is the one just below the highest ceiling.
        double floor = Math.BitDecrement(ceilings.Max());
        Assert.Equal(all.Where(chance => chance.Ceiling > floor), Screening.Screen(pair, start, [.. Enumerable.Repeat(floor, slots)]));
        return ceilings;
    }
}
