using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests;

/// <summary>
/// Seeded scenarios for property tests, with every feature that could trip an engine: traces with ties, ν, unequal
/// pairs, small V.
/// </summary>
internal static class RandomScenarios
{
    public static readonly string[] Schedulers =
        ["centralized", "cads-uniform", "cads-linear", "cads-optimal", "irds", "splitting"];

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

    /// <summary>
    /// A scenario of <see cref="Make"/> with some of: lossy control, lasting fading, packets and churn.
    /// </summary>
    public static Scenario WithRealDevices(int seed, int[] sizes, int maxSlots) =>
        AddRealDevices(Make(seed, sizes, maxSlots), new Random(~seed));

    /// <summary>A layout, under each of the schedulers in turn. Every other one has real devices too.</summary>
    public static Scenario OnMap(int seed, int[] sizes, int maxSlots)
    {
        var random = new Random(~seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        FadingChannel MakeChannel() =>
            new() { Fading = Pick(Fading.Rayleigh, Fading.Rayleigh, Fading.Rician, Fading.None), Shape = 3 };
        string[] schedulers = ["pricing", "flashlinq", "fplinq", "greedy", "all-active", .. Schedulers];
        Scenario scenario = Make(seed, sizes, maxSlots);
        scenario = scenario with
        {
            Scheduler = schedulers[seed % schedulers.Length],
            Layout = new Layout
            {
                SideM = 70 * Math.Sqrt(scenario.Pairs + 2),
                LinkM = new(10, 65),
                RangeM = Pick<double?>(null, 150),
            },
            PathLoss = new PathLoss
            {
                D2d = Pick(Enum.GetValues<PathLossModel>()),
                Enb = PathLossModel.Uma,
                ShadowingDb = Pick(0, 6),
            },
            Options = scenario.Options.Add("priority", Pick("random", "weight"))
                .Add("rounds", Pick("1", "3"))
                .Add("iterations", "5"),
            Weights = Pick(Weights.Backlog, Weights.Backlog, Weights.Equal),
            Price = PriceRule.Adaptive,
            Power = 1,
            Gamma = Pick(1e3, 1e5, 1e20),
            Nu = Pick<double?>(null, null, 1e5),
            ReportCost = 1e-6,
            Direct = MakeChannel(),
            Interference = MakeChannel(),
            Cross = MakeChannel(),
        };
        scenario = seed % 2 == 0 ? scenario : AddRealDevices(scenario with { Weights = Weights.Backlog }, random);
        return scenario with { Control = scenario.Control with { SensingDbm = Pick<double?>(null, -25, -25) } };
    }

    /// <summary>
    /// A scenario of <see cref="OnMap"/> with some of: power, sub-channels, a highest SINR, fixed weights, and matrices
    /// or drawn gains in place of the map.
    /// </summary>
    public static Scenario WithPower(int seed, int[] sizes, int maxSlots)
    {
        var random = new Random(seed + 1_000_000);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string[] schedulers = ["pricing", "max-weight", "centralized", "random", "pricing", "wmmse", "fplinq"];
        string scheduler = schedulers[seed % schedulers.Length];
        int subchannels = scheduler is "wmmse" or "fplinq" ? 1 : Pick(1, 2, 3);
        Scenario scenario = OnMap(seed, sizes, maxSlots);
        scenario = scenario with
        {
            Scheduler = scheduler,
            Radio = new Radio { Subchannels = subchannels, MaxSinrDb = Pick<double?>(null, null, 12) },
            Weights = scenario.Traffic.HasPackets ? Weights.Backlog : Pick(Enum.GetValues<Weights>()),
            Control = scenario.Control with { SensingDbm = null },
            Options = scenario.Options
                .Add("power", scheduler is "wmmse" or "random" || Pick(true, true, false) ? "continuous" : "on-off")
                .Add("start", Pick("restart", "last"))
                .Add("effort", Pick("0", "1")),
        };
        if (Pick(true, false))
        {
            return scenario;
        }

        (int size, int perSlot) = (scenario.Pairs + Pick(0, 2), Pick(1, subchannels));
        double[] values =
            [.. Enumerable.Range(0, 5 * perSlot * size * size).Select(_ => Pick(0, 1, 30) * random.NextDouble())];
        values[0] = 5;
        Gains matrices = new() { Matrices = new Trace(values), Size = size, Subchannels = perSlot, Noise = 0.1 };
        return scenario with
        {
            Layout = null,
            Gains = Pick(matrices, new Gains { GapDb = 2 }, scheduler == "centralized" ? null : matrices),
            Gamma = Pick(0.5, 100),
            Nu = Pick<double?>(null, 1.5),
        };
    }

    /// <summary>
    /// A scenario of any other kind, under each form of scheduler in turn, with the keys of the tariff, measured tones
    /// and cheaper reports.
    /// </summary>
    public static Scenario WithControlCosts(int seed, int[] sizes, int maxSlots, ControlCost? cost = null)
    {
        TestPlugins.Register();
        TariffPlugins.Register();
        var random = new Random(seed + 2_000_000);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string[] plugins = ["turns", "turns-by-lot", "thrifty", "own-cads", "polite"];
        Scenario scenario = (seed % 4) switch
        {
            0 => WithRealDevices(seed / 4, sizes, maxSlots),
            1 => OnMap(seed / 4, sizes, maxSlots),
            2 => WithPower(seed / 4, sizes, maxSlots),
            _ => OnMap(seed, sizes, maxSlots) with { Scheduler = plugins[seed / 4 % plugins.Length] },
        };
        return scenario with
        {
            Radio = (scenario.Radio ?? new Radio()) with { BandwidthMhz = Pick(5, 5, 20, 0.5) },
            ReportCost = 0,
            MiniSlots = Pick(4, 12, 60),
            BitsPerValue = Pick(2, 6, 6, 16),
            Options = scenario.Options.Add("exchange_every", Pick("1", "3")).Add("report", Pick("weight", "values")),
            Control = scenario.Control with
            {
                Cost = cost ?? Pick(ControlCost.Radio, ControlCost.Radio, ControlCost.Radio, ControlCost.Minislots),
                BitsPerUse = Pick(1, 0.5, 3),
                TurnaroundUs = Pick(13, 0, 40),
                ToneSamples = Pick<int?>(null, 1, 8),
                OwnLinkSpreading = Pick(8, 1.5),
                ReportEvery = Pick<int?>(1, null, 2, 7),
                ReportStrongest = Pick<int?>(null, 0, 2),
            },
        };
    }

    private static Scenario AddRealDevices(Scenario scenario, Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        Channel Lasting(Channel channel) => channel is FadingChannel { Fading: Fading.Rayleigh or Fading.Rician } fading
            ? fading with { Doppler = Pick<double?>(null, null, 0.004, 0.3) }
            : channel;
        Device MakeDevice(int pair) => new($"pair {pair}")
        {
            PacketsPerSlot = scenario.Traffic.HasPackets ? Pick<double?>(null, 0, 0.3) : null,
            Joins = Pick<long?>(null, null, 0, 30),
            Leaves = Pick<long?>(null, null, 31, 170),
        };

        scenario = scenario with
        {
            Control = new Control
            {
                ReportLoss = Pick(0, 0.3),
                DownlinkLoss = Pick(0, 0, 0.05),
                SignalMiss = Pick(0, 0.01, 0.2),
                ReportDelay = Pick(0, 0, 0, 1, 5),
                Quantize = Pick(false, false, false, false, true),
            },
            BitsPerValue = Pick(1, 5, 16),
            Traffic = new Traffic
            {
                Arrivals = Pick(Enum.GetValues<Arrivals>()),
                PacketsPerSlot = Pick(0.3, 3.0) / scenario.Pairs,
                PacketNats = Pick(0.3, 2, 30),
                BufferPackets = Pick(1, 3, 1000),
                DeadlineSlots = Pick<long?>(null, 10),
            },
            Churn = Pick(null, null, new Churn { MeanOnSlots = Pick(1, 40, 400), MeanOffSlots = Pick(1, 60) }),
            CdfMemorySlots = Pick<int?>(null, 64),
            Direct = Lasting(scenario.Direct),
            Interference = Lasting(scenario.Interference),
            Cross = Lasting(scenario.Cross),
        };
        return random.Next(4) > 0
            ? scenario
            : scenario with { Devices = [.. Enumerable.Range(0, scenario.Pairs).Select(MakeDevice)] };
    }
}
