using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>
/// The exact optimum without fading. All slots are then alike, and all pairs that send tie in every one, which the
/// <see cref="Solver"/> resolves badly. What is left to choose is each pair's share x/R of the time. With a price θ on
/// time and μ on interference, a pair takes the rate at which U′ = (θ + μ·P·g)/R.
/// </summary>
internal sealed class TimeSharing(TimeSharing.Link[] links)
{
    /// <summary>Halving this range of ln θ or ln μ so many times leaves only rounding error.</summary>
    private const int Halvings = 60;
    private const double LogRange = 700;

    /// <summary>Null if a direct gain fades, or if g fades and a limit makes it matter when a pair sends.</summary>
    public static Solution? TrySolve(Scenario scenario, PairKind[] kinds)
    {
        bool isInterferenceSteady = Array.TrueForAll(kinds, kind => IsSteady(kind.Interference));
        if (!Array.TrueForAll(kinds, kind => IsSteady(kind.Direct))
            || (!isInterferenceSteady && scenario.Nu is not null))
        {
            return null;
        }

        Solution found = new TimeSharing([.. kinds.Select(kind => LinkOf(kind, scenario))]).Solve(scenario.Gamma);
        return isInterferenceSteady || found.Mu == 0 ? found : null;
    }

    private static bool IsSteady(GainLaw law) => law.IsEmpirical && law.Sorted[0] == law.Sorted[^1];

    private static Link LinkOf(PairKind kind, Scenario scenario)
    {
        double interference = scenario.Power * kind.Interference.Mean;
        double rate = interference > scenario.Nu ? 0 : NearZero.Log1p(scenario.Power * kind.Direct.Mean);
        return new Link(rate, interference, (UtilityTarget)kind.Target, kind.Count);
    }

    /// <summary>The least price at which a demand, which falls with it, is within its limit.</summary>
    private static double LeastPrice(Func<double, double> demandAt, double limit)
    {
        if (demandAt(0) <= limit)
        {
            return 0;
        }

        (double low, double high) = (-LogRange, LogRange);
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = demandAt(Math.Exp(middle)) <= limit ? (low, middle) : (middle, high);
        }

        return Math.Exp(high);
    }

    private Solution Solve(double gamma)
    {
        double mu = LeastPrice(price => InterferenceAt(TimePriceAt(price), price), gamma);
        double theta = TimePriceAt(mu);
        return new Solution(
            [.. links.Select(link => link.RateAt(theta, mu))],
            [.. links.Select(link => link.LambdaAt(theta, mu))],
            mu,
            InterferenceAt(theta, mu),
            Error: 0);
    }

    private double TimePriceAt(double mu) => LeastPrice(theta => links.Sum(link => link.TimeAt(theta, mu)), limit: 1);

    private double InterferenceAt(double theta, double mu) =>
        links.Sum(link => link.TimeAt(theta, mu) * link.Interference);

    /// <summary>One kind of pair.</summary>
    /// <param name="Rate">R; 0 if it can never send.</param>
    /// <param name="Interference">The mean of P·g.</param>
    internal sealed record Link(double Rate, double Interference, UtilityTarget Target, int Count)
    {
        public double RateAt(double theta, double mu) =>
            Rate > 0 ? Math.Clamp(Target.At(Math.Log(LambdaAt(theta, mu))).Rate, 0, Target.Cap) : 0;

        /// <summary>The share of the slots that all pairs of this kind take.</summary>
        public double TimeAt(double theta, double mu) => Rate > 0 ? Count * RateAt(theta, mu) / Rate : 0;

        /// <summary>Under w·ln(1 + x), U′ is at most w, where a pair gets nothing.</summary>
        public double LambdaAt(double theta, double mu)
        {
            double price = Rate > 0 ? (theta + (mu * Interference)) / Rate : 0;
            return Target.Utility.Alpha is null ? Math.Min(price, Target.Utility.Weight) : price;
        }
    }
}
