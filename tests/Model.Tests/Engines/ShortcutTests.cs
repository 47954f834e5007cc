using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Engines;

/// <summary>Each shortcut gives, to the bit, what the plain way does.</summary>
public class ShortcutTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 240)];

    public static TheoryData<int> FewerSeeds => [.. Enumerable.Range(0, 90)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_direct_engine_gives_what_the_plain_loop_does(int seed) =>
        ExpectThePlainLoop(RandomScenarios.Make(seed, sizes: [5, 12, 64, 65, 150], maxSlots: 1200));

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void So_it_does_with_lasting_fading_and_on_a_map(int seed)
    {
        // Six schedulers take turns, and each meets Doppler alone, a map alone, and both.
        Scenario scenario = RandomScenarios.Make(seed, sizes: [5, 12, 65], maxSlots: 900);
        int features = seed / 6 % 3;
        var fading = new FadingChannel { Mean = 2, Doppler = features == 1 ? null : seed % 5 < 2 ? 0.003 : 0.1 };
        scenario = scenario with { Direct = fading, Interference = fading };
        ExpectThePlainLoop(features == 0 ? scenario : scenario with
        {
            Layout = new Layout(),
            PathLoss = new PathLoss { ShadowingDb = 6 },
            Power = 1,
            Price = PriceRule.Adaptive,
            Gamma = scenario.Gamma * 1e5,
            Nu = scenario.Nu * 1e5,
        });
    }

    [Fact]
    public void A_repeated_sum_is_that_of_the_loop()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100_000; trial++)
        {
            // Terms of few bits make ties in rounding common.
            double term = Math.ScaleB(trial % 2 == 0 ? random.Next(8) : random.NextDouble(), random.Next(-58, 2));
            double sum = trial % 100 == 0 ? 0 : Math.ScaleB(1 + random.NextDouble(), random.Next(4));
            int times = random.Next(200);
            Assert.Equal(
                Enumerable.Repeat(term, times).Aggregate(sum, (total, next) => total + next),
                RepeatedSum.Add(sum, term, times));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(512)]
    public void Draws_in_vectors_are_those_drawn_one_by_one(int slots)
    {
        var stream = new DrawStream(seed: 5, pair: 2, Purpose.DirectGain);
        double[] expected = [.. Enumerable.Range(1000, 512).Select(slot => stream.Uniform(slot))];
        double[] draws = new double[512];
        stream.FillUniform(1000, draws);
        Assert.Equal(expected, draws);

        int[] offsets = new int[slots];
        Assert.Equal(Enumerable.Range(0, slots).Where(offset => expected[offset] <= 0.7), offsets[..stream.FindAtMost(0.7, 1000, offsets)]);
    }

    private static void ExpectThePlainLoop(Scenario scenario)
    {
        Assert.NotNull(DirectShortcut.For(Setup.Of(scenario), new Pair[scenario.Pairs]));
        var plain = new DirectNetwork(scenario, takesShortcut: false);
        while (!plain.Observer.IsOver)
        {
            plain.RunSlot();
        }

        Expect.Same(plain.Finish(), scenario.Run());
    }
}
