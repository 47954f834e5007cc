using System.Runtime.CompilerServices;
using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>A gain that follows a fading law.</summary>
public sealed record FadingChannel : Channel
{
    /// <summary>Equal pairs share one law, which saves a million pairs 100 MB.</summary>
    private static readonly ConditionalWeakTable<FadingChannel, GainLaw> SharedLaws = [];

    public Fading Fading { get; init; } = Fading.Rayleigh;

    /// <summary>m for Nakagami, K (linear) for Rician; Rayleigh has none.</summary>
    public double Shape { get; init; }

    /// <summary>A layout replaces it.</summary>
    public Spread Mean { get; init; } = 1;

    /// <summary>The largest Doppler shift times the slot's length; null draws the gain anew in every slot.</summary>
    public double? Doppler { get; init; }

    internal override double DopplerPeriod => 1 / Doppler ?? 0;

    internal override bool FollowsSeed => Fading != Fading.None || !Mean.IsFixed;

    internal override int LawPeriod => Mean.IsFixed ? 1 : int.MaxValue;

    internal override string Describe(bool hasOwnMeans, Func<double, string> number)
    {
        string law = Fading switch
        {
            Fading.Nakagami => $"Nakagami m = {number(Shape)}",
            Fading.Rician => $"Rician K = {number(Shape)}",
            Fading.None => "no fading",
            _ => "Rayleigh",
        };
        law += Doppler is double doppler ? $", Doppler {number(doppler)}" : "";
        string mean = Mean.IsFixed ? number(Mean.Low) : $"{number(Mean.Low)} to {number(Mean.High)}";
        return $"{law}, mean {(hasOwnMeans ? "per device" : mean)}";
    }

    internal override (string Key, string Message)? Problem(string key) =>
        ScenarioRules.SpreadProblem($"{key}.mean", Mean, Limits.Level)
        ?? DopplerProblem($"{key}.doppler")
        ?? Fading switch
        {
            Fading.Nakagami => ScenarioRules.Outside($"{key}.m", Shape, Limits.NakagamiM),
            Fading.Rician => ScenarioRules.Outside($"{key}.k", Shape, Limits.RicianK),
            _ => null,
        };

    internal override GainLaw LawOf(int pair, double? ownMean, double draw) => ownMean is null && Mean.IsFixed
        ? SharedLaws.GetValue(this, static channel => channel.LawWith(channel.Mean.Low))
        : LawWith(ownMean ?? Mean.At(draw));

    internal override ILinkGain GainOf(GainLaw law, long seed, int pair, Purpose purpose)
    {
        var draws = new DrawStream(seed, pair, purpose);
        return Fading == Fading.None ? new SteadyGain(law)
            : Doppler is double doppler ? new DopplerFading(law, Fading == Fading.Rician ? Shape : 0, doppler, draws)
            : new IndependentFading(law, draws);
    }

    internal override double MeanOverPairs(Scenario scenario)
    {
        double common = Mean.At(0.5);
        return scenario.Devices.IsEmpty ? common : scenario.Devices.Average(device => device.DirectMean ?? common);
    }

    private GainLaw LawWith(double mean) =>
        Fading == Fading.None ? new Trace([mean]) : new FadingLaw(Fading, Shape, mean);

    private (string, string)? DopplerProblem(string key) =>
        Doppler is not null && Fading is not (Fading.Rayleigh or Fading.Rician)
            ? (key, $"{key} applies only to Rayleigh and Rician fading. Remove it, or use one of those.")
            : ScenarioRules.Outside(key, Doppler, Limits.Doppler);
}

public enum Fading
{
    Rayleigh,
    Nakagami,
    Rician,

    /// <summary>The gain is its mean in every slot.</summary>
    None,
}
