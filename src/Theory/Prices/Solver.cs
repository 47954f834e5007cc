using D2DActors.Model.Scenarios;
using D2DActors.Theory.Errors;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>
/// Solves a problem again and again, on pieces and cells of half the size, until the answers agree. So every answer
/// comes with a measured error, or is refused.
/// </summary>
internal sealed class Solver(Scenario scenario, CancellationToken cancellation)
{
    /// <summary>The error at which refining stops, and the most that is accepted at the finest level.</summary>
    private const double Goal = 2e-4, WorstError = 1e-3;

    /// <summary>Coarser levels blur a trace's near-ties all alike, and so could agree on a wrong answer.</summary>
    private const int LeastLevelForTraces = 4;
    private const int MaxFailedLevels = 3;
    private const double RarestShare = 1e-10;

    public int FinestLevel { get; init; } = 10;

    /// <summary>Whether Σ λ·x alone has to settle, as for a point that only needs to lie on the boundary.</summary>
    public bool IsValueEnough { get; init; }

    /// <summary>
    /// Among a trace's ties a policy shares slots at random. No price tells the shares, and a whole face of the region
    /// can be optimal.
    /// </summary>
    private bool HasTies => !scenario.Direct.Traces.IsEmpty || scenario.Gains?.Matrices is not null;

    /// <exception cref="NoSolutionException">No two levels up to <see cref="FinestLevel"/> agreed.</exception>
    public Solution Solve(PairKind[] kinds)
    {
        PairLaws[] coarse = PairLaws.Of(kinds, scenario, 0);
        int[] active =
            [.. Enumerable.Range(0, kinds.Length).Where(kind => coarse[kind].CanSend && !kinds[kind].Target.IsNone)];
        Solution found = active.Length == 0
            ? new([], [], 0, 0, 0)
            : Refine([.. active.Select(kind => kinds[kind])], [.. active.Select(kind => coarse[kind])]);
        double[] rates = new double[kinds.Length], prices = new double[kinds.Length];
        for (int index = 0; index < active.Length; index++)
        {
            (rates[active[index]], prices[active[index]]) = (found.Rates[index], found.Prices[index]);
        }

        return found with { Rates = rates, Prices = prices };
    }

    private Solution Refine(PairKind[] kinds, PairLaws[] coarse)
    {
        RateTarget[] targets = [.. kinds.Select(kind => kind.Target)];
        PriceRange[] ranges = PriceRange.Of(targets, coarse);
        double[] logPrices = [.. ranges.Select(range => range.Start), double.NegativeInfinity];
        int leastLevel = HasTies || kinds[0].Interference.IsEmpirical ? LeastLevelForTraces : 0;
        Solution? coarser = null, estimate = null;
        for (int level = 0, failedLevels = 0; level <= FinestLevel && failedLevels < MaxFailedLevels; level++)
        {
            var problem = new DualProblem(
                level == 0 ? coarse : PairLaws.Of(kinds, scenario, level),
                targets,
                ranges,
                scenario.Gamma,
                level,
                cancellation);
            (DualPoint point, bool hasConverged) = PriceSearch.Minimize(problem, logPrices);
            Solution? finer = hasConverged ? Solution.Of(problem, point) : null;
            Solution? next = coarser is null ? null : finer?.Extrapolate(coarser, problem);
            if (next is not null && estimate is not null && level >= leastLevel)
            {
                double error = ErrorOf(next, estimate, problem, point);
                if (error <= (level == FinestLevel || !point.Policy.HasRoomToRefine ? WorstError : Goal))
                {
                    RequireResolvedTails(problem, point);
                    return next with { Error = error };
                }
            }

            (logPrices, coarser, estimate) = (point.LogPrices, finer, next);
            failedLevels += hasConverged ? 0 : 1;
        }

        throw new NoSolutionException(
            $"The theory did not converge to {WorstError:0.0%}, so it gives no number. "
            + "This can happen when weights or means lie many orders of magnitude apart, "
            + "or given rates sit on a corner of the region. Change them a little, "
            + "or measure the optimum with `d2d run --scheduler centralized --v 1000`.",
            isInputAtFault: false);
    }

    /// <summary>
    /// No level cuts a fading law's outermost piece, so levels would agree on a wrong rate that comes from there.
    /// </summary>
    private void RequireResolvedTails(DualProblem problem, DualPoint point)
    {
        double[] rates = point.Policy.Rates, least = DualPoint.SignificantRates(problem.Laws, point.Prices, rates);
        bool isTooRare = rates
            .Where((rate, kind) => rate >= least[kind] / 100 && rate < RarestShare * problem.Laws[kind].MeanRate)
            .Any();
        if (isTooRare && (!HasTies || scenario.Interference.Traces.IsEmpty))
        {
            throw new NoSolutionException(
                $"A pair would get less than {RarestShare:0e0} of its channel's mean rate, which is beyond the "
                + "theory's resolution. Raise gamma or nu, and check that they are linear and in the unit of P·g.",
                isInputAtFault: true);
        }
    }

    private double ErrorOf(Solution next, Solution before, DualProblem problem, DualPoint point)
    {
        if (IsValueEnough || (HasTies && Array.TrueForAll(problem.Targets, target => target is FixedPrice)))
        {
            return next.ValueDistanceTo(before, problem);
        }

        // Rates can settle while μ is still 0.2% off, so the prices are checked too.
        return Math.Max(
            next.RateDistanceTo(before, problem), HasTies ? 0 : next.PriceDistanceTo(before, problem, point));
    }
}
