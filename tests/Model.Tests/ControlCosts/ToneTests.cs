using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Tests.RealPlaces;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace D2DActors.Model.Tests.ControlCosts;

/// <summary>What a listener reads of a tone, and what an agent gets to know under the tariff.</summary>
public class ToneTests
{
    private const int Draws = 40_000;

    /// <summary>Two pairs with a steady SNR of 100, which hear each other 30 times above the noise.</summary>
    private static readonly Scenario Two = new()
    {
        Scheduler = Spy.Id,
        Pairs = 2,
        Gains = new Gains(),
        Radio = new Radio(),
        Weights = Weights.Equal,
        Direct = new FadingChannel { Fading = Fading.None, Mean = 100 },
        Cross = new FadingChannel { Fading = Fading.None, Mean = 30 },
        Warmup = 0,
        Slots = 4000,
    };

    static ToneTests() => SchedulerCatalog.Register(new Spy());

    /// <summary>(1 + x)·X has the mean 1 + x and the deviation (1 + x)/√n.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(10_000)]
    public void A_strong_tone_is_read_without_bias_and_with_the_deviation_of_n_samples(int samples)
    {
        double[] readings = Readings(samples, truth: 1e6);
        Expect.Near(1e6, readings.Mean(), 4 / Math.Sqrt(samples * (double)Draws));
        Expect.Near(1e6 / Math.Sqrt(samples), readings.StandardDeviation(), 0.03);
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(32, 0)]
    [InlineData(32, 0.25)]
    public void A_weak_tone_is_read_as_silence_when_the_energy_falls_below_the_noise(int samples, double truth) =>
        Assert.Equal(
        Gamma.CDF(samples, rate: samples, 1 / (1 + truth)),
        Readings(samples, truth).Count(reading => reading == 0) / (double)Draws,
        0.01);

    [Fact]
    public void Each_listener_and_each_tone_has_an_error_of_its_own()
    {
        double[] first = Readings(8, 100);
        Assert.All(
            [Readings(8, 100, listener: 1), Readings(8, 100, miniSlot: 1), first[1..].Append(0).ToArray()],
            other => Assert.InRange(Correlation.Pearson(first, other), -0.02, 0.02));
    }

    [Fact]
    public void A_tone_above_the_power_of_data_is_cut_and_the_run_says_so()
    {
        (Seen[] exact, RunResult ideal) = Spy.Watch(Two.With("tone", "5"));
        (Seen[] measured, RunResult real) =
            Spy.Watch(Two.With("tone", "5").With(control => control with { ToneSamples = 32 }));

        Assert.All(exact, seen => Assert.Equal(150, seen.AtReceiver.Sum, 1e-9));
        Expect.Near(30, measured.Average(seen => seen.AtReceiver.Sum), 0.01);
        Assert.DoesNotContain(ideal.Warnings, warning => warning.Contains("above the power of data"));
        Assert.Contains(real.Warnings, warning => warning.Contains("above the power of data in 100% of the slots"));
    }

    /// <summary>Without gains there is no noise to compare a tone with, but it still carries no exact number.</summary>
    [Fact]
    public void Without_gains_silence_stays_silence_and_a_tone_has_the_error_of_its_samples()
    {
        Seen[] seen = Spy.Watch((Two with { Gains = null }).With(control => control with { ToneSamples = 16 })).Seen;
        Assert.All(seen, one => Assert.Equal(0, one.AtSender.Sum));
        Expect.Near(0.25, seen.Select(one => one.AtReceiver.Sum).StandardDeviation(), 0.05);
    }

    [Fact]
    public void Under_the_tariff_all_that_passes_between_two_devices_has_its_bits()
    {
        Scenario fading = Two with
        {
            Weights = Weights.Backlog,
            Direct = new FadingChannel { Mean = 100 },
            Cross = new FadingChannel(),
        };
        Seen[] seen = Spy.Watch(fading.WithSubchannels(2).Paying() with { BitsPerValue = 3 }).Seen;
        int Levels(Func<Seen, double> value) => seen.Select(value).Distinct().Count();

        Assert.InRange(Levels(one => one.Snr), 4, 8);
        Assert.InRange(Levels(one => one.SecondSnr), 4, 8);
        Assert.InRange(Levels(one => one.Backlog), 3, 8);
        Assert.InRange(Levels(one => one.AtReceiver.Sum), 3, 8);
        Assert.All(seen, one => Assert.Equal(one.AtReceiver.Sum, one.AtReceiver.Strongest));

        // A sender measures these itself.
        Assert.InRange(Levels(one => one.Interference), 7990, 8000);
        Assert.InRange(Levels(one => one.AtSender.Sum), 1000, 8000);
    }

    [Fact]
    public void Between_two_exchanges_an_agent_has_only_the_old_values()
    {
        Scenario fading = (Two with { Pairs = 1, Weights = Weights.Backlog, Direct = new FadingChannel(), Slots = 30 })
            .WithSubchannels(2).Paying() with
        {
            BitsPerValue = 30,
        };
        Seen[] fresh = Spy.Watch(fading).Seen, old = Spy.Watch(fading.With("exchange_every", "3")).Seen;

        Assert.Equal(old.Select((_, slot) => fresh[slot / 3 * 3].Snr), old.Select(one => one.Snr));
        Assert.Equal(old.Select((_, slot) => fresh[slot / 3 * 3].SecondSnr), old.Select(one => one.SecondSnr));
        Assert.Equal(10, old.Select(one => one.Backlog).Distinct().Count());
        Assert.Equal(fresh.Select(one => one.Interference), old.Select(one => one.Interference));
    }

    private static double[] Readings(int samples, double truth, int listener = 0, int miniSlot = 0)
    {
        var detector = ToneDetector.Of(Setup.Of(Two.With(control => control with { ToneSamples = samples })));
        return [.. Enumerable.Range(0, Draws)
            .Select(slot => detector!.Read(new(truth, truth), listener, slot, miniSlot, 0).Sum)];
    }

    private sealed record Seen(
        double Backlog, double Snr, double SecondSnr, double Interference, Tones AtReceiver, Tones AtSender);

    /// <summary>Sends one tone, never answers, and notes all that it is given.</summary>
    private sealed class Spy : MessageScheduler
    {
        public const string Id = "tone-spy";

        private static readonly SchedulerOption<double> Tone = SchedulerOption.Number("tone", 1, 0, 10);
        private static readonly SchedulerOption<int> Every = SchedulerOption.Whole("exchange_every", 1, 1, 10);
        private static readonly ThreadLocal<List<Seen>> Notes = new(() => []);

        public override string Name => Id;

        public override bool UsesSubchannels => true;

        public override IReadOnlyList<SchedulerOption> Options => [Tone, Every];

        public static (Seen[] Seen, RunResult Result) Watch(Scenario scenario)
        {
            Notes.Value!.Clear();
            RunResult result = scenario.Run();
            return ([.. Notes.Value], result);
        }

        public override int Rounds(Protocol protocol) => 1;

        public override int ExchangeEvery(Protocol protocol) => protocol.Option(Every);

        public override PairAgent CreateAgent(Protocol protocol) => new Agent();

        private sealed class Agent : PairAgent
        {
            public override double Begin(Pair pair) => pair.Protocol.Option(Tone);

            public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender)
            {
                double last = pair.SnrOn(pair.Protocol.Subchannels - 1);
                Notes.Value!.Add(new(pair.Backlog, pair.Snr, last, pair.Interference, atReceiver, atSender));
                return 0;
            }
        }
    }
}
