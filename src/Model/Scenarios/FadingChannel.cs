using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>A gain that follows a fading law.</summary>
public sealed record FadingChannel : Channel
{
    public Fading Fading { get; init; } = Fading.Rayleigh;

    /// <summary>m for Nakagami, K (linear) for Rician; Rayleigh has none.</summary>
    public double Shape { get; init; }

    public Spread Mean { get; init; } = 1;

    internal override bool FollowsSeed => true;

    internal override int LawPeriod => Mean.IsFixed ? 1 : int.MaxValue;

    internal override string Describe(bool hasOwnMeans, Func<double, string> number)
    {
        string law = Fading switch
        {
            Fading.Nakagami => $"Nakagami m = {number(Shape)}",
            Fading.Rician => $"Rician K = {number(Shape)}",
            _ => "Rayleigh",
        };
        string mean = Mean.IsFixed ? number(Mean.Low) : $"{number(Mean.Low)} to {number(Mean.High)}";
        return $"{law}, mean {(hasOwnMeans ? "per device" : mean)}";
    }

    internal override (string Key, string Message)? Problem(string key) =>
        ScenarioRules.SpreadProblem($"{key}.mean", Mean, Limits.Level) ?? Fading switch
        {
            Fading.Nakagami => ScenarioRules.Outside($"{key}.m", Shape, Limits.NakagamiM),
            Fading.Rician => ScenarioRules.Outside($"{key}.k", Shape, Limits.RicianK),
            _ => null,
        };

    internal override GainLaw LawOf(int pair, double? ownMean, double draw) =>
        new FadingLaw(Fading, Shape, ownMean ?? Mean.At(draw));

    internal override ILinkGain GainOf(GainLaw law, long seed, int pair, Purpose purpose) =>
        new IndependentFading(law, new DrawStream(seed, pair, purpose));

    internal override double MeanOverPairs(Scenario scenario)
    {
        double common = Mean.At(0.5);
        return scenario.Devices.IsEmpty ? common : scenario.Devices.Average(device => device.DirectMean ?? common);
    }
}

public enum Fading
{
    Rayleigh,
    Nakagami,
    Rician,
}
