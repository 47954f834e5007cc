using D2DActors.Model.Barriers;
using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.Lookahead;

public class ScreeningTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 180)];

    /// <summary>
    /// A twin of each pair screens each window; the run itself then shows what the pair really bid, wins and all.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_bid_exceeds_its_ceiling_and_no_floor_hides_a_higher_one(int seed)
    {
        Scenario scenario = RandomScenarios.Make(seed, sizes: [1, 3, 12], maxSlots: 1500) with { Warmup = null };
        var network = new DirectNetwork(scenario, checkpoint: null);
        Pair[] twins = [.. Enumerable.Range(0, scenario.Pairs).Select(index => new Pair(Setup.Of(scenario), index))];
        var windows = new Windows(Setup.Of(scenario with { Pairs = 1000 }), requested: 1 + (seed * 37 % 300));
        while (network.Observer.Slot < scenario.Slots)
        {
            int slots = windows.LengthAt(network.Observer.Slot, scenario.Slots);
            double[][] ceilings = [.. twins.Select(twin => CheckedCeilings(twin, ViewOf(twin, network), slots))];
            for (int offset = 0; offset < slots; offset++)
            {
                foreach (Pair twin in twins)
                {
                    PairView view = ViewOf(twin, network);
                    Bid bid = twin.Bid(view);
                    bool isAlwaysCalled = view.Last is not null;
                    Assert.True(isAlwaysCalled || bid.Priority <= ceilings[twin.Index][offset], $"{bid} in {view}");
                }

                network.RunSlot();
            }
        }
    }

    [Fact]
    public void The_highest_ceilings_are_kept_with_their_owners()
    {
        var top = new TopCeilings(firstSlot: 40, slots: 2, depth: 2);
        Assert.Equal(
            [true, true, true, false],
            new double[] { 3, 9, 5, 5 }.Select((ceiling, owner) => top.Offer(new SlotCeiling(1, ceiling), owner)));
        Assert.Equal([9, 5], top.CeilingsAt(41).ToArray());
        Assert.Equal<short>([1, 2], top.OwnersAt(41).ToArray());
        Assert.Equal([double.NegativeInfinity, 5], top.Floors());
    }

    private static PairView ViewOf(Pair pair, DirectNetwork network) => new(
        network.Broadcast,
        network.Transmissions.ToArray()
            .Where(sent => sent.Pair == pair.Index)
            .Select(sent => (Delivery?)sent.Delivery)
            .FirstOrDefault());

    private static double[] CheckedCeilings(Pair pair, PairView start, int slots)
    {
        pair.Hear(start);
        double price = start.Broadcast.InterferenceQueue;
        double[] ceilings = [.. Enumerable.Repeat(double.NegativeInfinity, slots)];
        SlotCeiling[] all = Screening.Screen(pair, price, ceilings);
        Array.ForEach(all, own => ceilings[own.Offset] = own.Ceiling);

        // The hardest floor to clear is the one just below the highest ceiling.
        double floor = Math.BitDecrement(ceilings.Max());
        Assert.Equal(
            all.Where(own => own.Ceiling > floor), Screening.Screen(pair, price, [.. Enumerable.Repeat(floor, slots)]));
        return ceilings;
    }
}
