using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Theory.Tests.Oracles;

/// <summary>Small seeded scenarios in which γ, ν and Amax each bind some of the time.</summary>
internal sealed class RandomScenarios(int seed)
{
    private readonly Random _random = new(seed);

    public Scenario With(Channel direct, Channel interference) => new()
    {
        Seed = seed,
        Pairs = _random.Next(1, 4),
        Direct = direct,
        Interference = interference,
        Gamma = Around(0.3, 10),
        Nu = _random.Next(3) == 0 ? Around(3, 2) : null,
        Power = Around(1, 2),
        Weight = _random.Next(3) == 0 ? 1 : new Spread(1, 4),
        Alpha = Pick<double?>(null, null, 0.5, 1, 2),
        MaxAdmission = _random.Next(3) == 0 ? Around(0.4, 2) : 10,
    };

    public FadingChannel Fading(double mean)
    {
        (Fading fading, double shape) = Pick(
            (Model.Scenarios.Fading.Rayleigh, 0), (Model.Scenarios.Fading.Nakagami, 0.6),
            (Model.Scenarios.Fading.Nakagami, 4), (Model.Scenarios.Fading.Rician, 5.0));
        return new FadingChannel
        {
            Fading = fading,
            Shape = shape,
            Mean = _random.Next(3) == 0 ? mean : new Spread(mean / 3, mean * 2),
        };
    }

    /// <summary>
    /// Columns of a few rows from a few levels, so that readings tie within a column and between pairs.
    /// </summary>
    public TraceChannel Trace(double mean)
    {
        double[] levels = [.. Enumerable.Range(0, 4).Select(_ => Around(mean, 4))];
        Trace Column() => new([.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => Pick(levels))]);
        return new TraceChannel([.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => Column())], TraceOrder.Shuffle);
    }

    public double Around(double middle, double factor) => middle * Math.Pow(factor, (2 * _random.NextDouble()) - 1);

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
