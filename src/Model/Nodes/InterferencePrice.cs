using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>Z, and the largest step η that the adaptive rule still takes.</summary>
internal readonly record struct Price(double Value, double Step);

/// <summary>How the eNB moves Z, the price of interference. A bounded Z keeps the mean interference at γ.</summary>
internal abstract class InterferencePrice
{
    public abstract Price Start { get; }

    public static InterferencePrice Of(Scenario scenario) => scenario switch
    {
        // A queue that is emptied in every slot stays at 0.
        { Weights: not Weights.Backlog } => new PaperPrice(gamma: double.MaxValue),
        { Price: PriceRule.Adaptive } => new AdaptivePrice(scenario.Gamma, scenario.V),
        _ => new PaperPrice(scenario.Gamma),
    };

    /// <summary>The price after a slot in which the eNB received <paramref name="interference"/>.</summary>
    public abstract Price Next(Price price, double interference);

    /// <summary>
    /// The lowest that Z can be some slots after it was <paramref name="value"/>. Lookahead relies on it.
    /// </summary>
    public abstract double LeastAfter(double value, int slots);
}

/// <summary>The paper's virtual queue, equation (17): Z ← max(0, Z − γ + P·g).</summary>
internal sealed class PaperPrice(double gamma) : InterferencePrice
{
    public override Price Start => default;

    public override Price Next(Price price, double interference) =>
        new(Math.Max(0, price.Value - gamma + interference), Step: 0);

    public override double LeastAfter(double value, int slots) => Math.Max(0, value - (gamma * slots));
}

/// <summary>
/// The paper's step has the unit of interference, so at a real link budget it is far too large or far too small.
/// This rule moves Z by the factor exp(η·(L − 1)), where the load L is the interference over γ.
/// </summary>
internal sealed class AdaptivePrice(double gamma, double v) : InterferencePrice
{
    private const double FirstStep = 0.002;

    /// <summary>η shrinks until no burst raises ln Z by more than this.</summary>
    private const double LargestRise = 0.5;

    /// <summary>Z stays above this share of its start, so that it can rise again soon.</summary>
    private const double FloorShare = 1e-9;

    /// <summary>Z stays below this multiple of its start, and so finite, even if the pairs never hear it.</summary>
    private const double MaxMultiple = 1e100;

    /// <summary>High, so that the first transmissions are cautious.</summary>
    public override Price Start => new(v / gamma, FirstStep);

    public override Price Next(Price price, double interference)
    {
        double load = interference / gamma;
        double step = Math.Min(price.Step, LargestRise / load);
        double value = price.Value * Math.Exp(step * (load - 1));
        return new Price(Math.Clamp(value, FloorShare * Start.Value, MaxMultiple * Start.Value), step);
    }

    public override double LeastAfter(double value, int slots) => value * Math.Exp(-FirstStep * slots);
}
