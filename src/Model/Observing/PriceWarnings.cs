using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using static System.FormattableString;

namespace D2DActors.Model.Observing;

/// <summary>Judges whether Z did its work, from the run alone. It needs no theory, so it serves any size.</summary>
internal sealed class PriceWarnings(Scenario scenario, Observer observer, RunResult result)
{
    /// <summary>Interference this close to γ counts as at γ.</summary>
    private const double Tolerance = 0.01;

    /// <summary>The share of the utility at risk above which Z's steps are too large.</summary>
    private const double MaterialLoss = 0.08;

    /// <summary>A V below the paper's is a choice of short queues over rate, and no fault of the price.</summary>
    private const double PapersV = 200;

    /// <summary>A Z that takes more slots than this to reach its level is too slow for a warm-up to wait for.</summary>
    private const double LongClimb = 250_000;

    private const string UseAdaptive = "Set price: adaptive, whose steps suit any unit.";

    private double Load => result.Interference.Mean / scenario.Gamma;

    /// <summary>
    /// By how much the load may differ from 1 by chance. A run too short for an interval decides nothing.
    /// </summary>
    private double Margin => Tolerance + (result.Interference.HalfWidth / scenario.Gamma ?? double.PositiveInfinity);

    private bool IsOverLimit => Load > 1 + Margin;

    private string Excess => Invariant($"The mean interference is {Load:G3} times γ");

    /// <summary>The backlog times the rate, which Z·P·g is set against.</summary>
    private double ServedWeight => result.QueueMean * result.SumRate.Mean;

    /// <param name="cause">A sentence on why, with what to change, if one is known.</param>
    public string? OverLimit(string? cause)
    {
        cause ??= scenario.Price == PriceRule.Paper ? "Raise slots, or set price: adaptive." : "Raise slots and warmup.";
        return IsOverLimit ? $"{Excess}, so the rates are higher than the limit allows. {cause}" : null;
    }

    /// <summary>To hold senders back, Z·P·g must near the served weight. Z rises by about P·g in a slot.</summary>
    public string? StepsTooSmall()
    {
        double slotsToClimb = ServedWeight / (result.Interference.Mean * result.Interference.Mean);
        return scenario.Price == PriceRule.Paper && IsOverLimit && slotsToClimb > LongClimb
            ? $"{Excess}, so the rates are higher than the limit allows. Z's steps are too small at this scale of "
                + $"interference, and it is still rising. {UseAdaptive}"
            : null;
    }

    /// <summary>
    /// Each slot serves the largest Q·R − Z·P·g. So a policy that keeps γ serves at most Z·(γ − P·g) more of Q·R, and
    /// only in the slots in which Z is above 0. That bound is near 0 when Z moves in small steps.
    /// </summary>
    public string? StepsTooLarge()
    {
        if (scenario.Price != PriceRule.Paper)
        {
            return null;
        }

        double shareAtRisk = Math.Min(observer.Tally.PriceOfSlack / ValueOfRates(), observer.Tally.PricedFraction);
        return shareAtRisk > MaterialLoss
            ? "Z's steps are too large for v at this scale of interference: one transmission raises Z so far that "
                + $"good slots go unused, and the rates are too low. {UseAdaptive} A lower nu or a higher v also helps."
            : null;
    }

    /// <summary>An adaptive Z is on its way while the interference is off γ, unless Z is too low to matter.</summary>
    public bool AdaptivePriceDrifts()
    {
        // Under a γ that is out of all reach, even the strongest slot pays next to nothing.
        const double OutOfReach = 1e-6;
        double highestLoad = result.InterferencePeak / scenario.Gamma;
        bool isStillFalling = Load < 1 - Margin && highestLoad is not (> 0 and < OutOfReach)
            && !Settling.IsNegligible(scenario, observer.OpeningPrice / 10, ServedWeight);
        return isStillFalling || IsOverLimit;
    }

    /// <summary>Σ V·U′(x)·x: the served weight, had flow control alone set the backlogs.</summary>
    private double ValueOfRates() => Math.Max(scenario.V, PapersV) * result.Pairs
        .Select((pair, index) => pair.Rate > 0 ? Utility.OfPair(scenario, index).Slope(pair.Rate) * pair.Rate : 0)
        .Sum();
}
