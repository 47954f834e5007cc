using System.Globalization;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.RealPlaces;

/// <summary>The field's standard layout: 50 pairs in a square of 500 m, with the default radio.</summary>
internal static class Benchmark
{
    private static readonly FadingChannel Steady = new() { Fading = Fading.None };

    /// <summary>Drawn from the seed, with Rayleigh fading, flow control and no limit.</summary>
    public static Scenario UnderFlowControl { get; } = new()
    {
        Pairs = 50,
        Layout = new Layout { EnbXM = 250, EnbYM = 250 },
        Price = PriceRule.Adaptive,
        MaxAdmission = 30,
        Gamma = 1e20,
    };

    /// <summary>Drawn from the seed, with equal weights and no fading, so that one slot tells all.</summary>
    public static Scenario SumRate { get; } = UnderFlowControl with
    {
        Weights = Weights.Equal,
        Direct = Steady,
        Interference = Steady,
        Cross = Steady,
        Warmup = 0,
        Slots = 1,
    };

    public static Scenario OnSquare50(this Scenario scenario) => scenario with
    {
        Devices = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "RealPlaces", "square-50.csv")).Skip(
            1).Select(ReadDevice)],
    };

    /// <param name="scenario">All else.</param>
    /// <param name="name">A scheduler, "flashlinq by weight" or "pricing as first stated".</param>
    public static Scenario Under(this Scenario scenario, string name) => scenario with
    {
        Scheduler = name.Split(' ')[0],
        Options = name switch
        {
            "flashlinq by weight" => scenario.Options.Add("priority", "weight"),
            "pricing as first stated" =>
                scenario.Options.Add("reconsider", "0.5").Add("joining_nats", "5").Add("closing_share", "0"),
            _ => scenario.Options,
        },
    };

    public static Scenario With(this Scenario scenario, string option, string value) =>
        scenario with { Options = scenario.Options.SetItem(option, value) };

    public static Scenario WithSubchannels(this Scenario scenario, int subchannels) =>
        scenario with { Radio = (scenario.Radio ?? new Radio()) with { Subchannels = subchannels } };

    public static double Mbps(this Scenario scenario) => new Radio().ToMbps(scenario.Run().SumRate.Mean);

    private static Device ReadDevice(string line)
    {
        double[] metres = [.. line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        return new Device(line) { Position = new LinkPosition(metres[0], metres[1], metres[2], metres[3]) };
    }
}
