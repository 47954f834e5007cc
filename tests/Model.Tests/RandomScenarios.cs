using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests;

/// <summary>Seeded scenarios for property tests, with every feature that could trip an engine: traces with ties, ν, unequal pairs, small V.</summary>
internal static class RandomScenarios
{
    public static readonly string[] Schedulers = ["centralized", "cads-uniform", "cads-linear", "cads-optimal", "irds", "splitting"];

    /// <summary>The seed picks the scheduler in turn.</summary>
    public static Scenario Make(int seed, int[] sizes, int maxSlots)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        Trace MakeTrace(int levels)
        {
            double decades = Pick(2, 2, 2, 12);
            return new([.. Enumerable.Range(0, random.Next(20, 3000)).Select(_ => Math.Pow(10, decades * (((double)random.Next(levels) / levels) - 0.6)))]);
        }

        Channel MakeChannel(Spread mean) => random.Next(8) switch
        {
            0 => new TraceChannel([MakeTrace(13)], Pick(TraceOrder.Replay, TraceOrder.Shuffle)),
            1 => new TraceChannel([MakeTrace(500), MakeTrace(60)], Pick(TraceOrder.Replay, TraceOrder.Shuffle)),
            2 => new FadingChannel { Fading = Fading.Nakagami, Shape = Pick(0.5, 2), Mean = mean },
            3 => new FadingChannel { Fading = Fading.Rician, Shape = 5, Mean = mean },
            _ => new FadingChannel { Mean = mean },
        };

        return new Scenario
        {
            Scheduler = Schedulers[seed % Schedulers.Length],
            Pairs = Pick(sizes),
            Slots = random.Next(maxSlots / 2, maxSlots),
            Warmup = Pick(0, random.Next(maxSlots / 2)),
            Seed = random.NextInt64(),
            Gamma = Pick(0.02, 0.1, 0.5, 2),
            Nu = Pick<double?>(null, null, 0.2, 1.5),
            V = Pick(1, 5, 30, 200, 200, 1000),
            MiniSlots = Pick(4, 50, 200, 1000),
            Cdf = Pick(CdfSource.Learned, CdfSource.Learned, CdfSource.Known),
            ReportCost = Pick(0, 0.0001),
            Power = Pick(1, 1, 0.05, 30),
            MaxAdmission = Pick(10, 10, 0.5, 100),
            Alpha = Pick<double?>(null, null, null, 1, 2),
            Weight = Pick<Spread>(1, new(0.5, 2)),
            Direct = MakeChannel(Pick<Spread>(2, new(1.2, 2.8))),
            Interference = MakeChannel(Pick<Spread>(1, new(0.2, 1.8))),
            Price = Pick(PriceRule.Paper, PriceRule.Adaptive),
        };
    }
}
