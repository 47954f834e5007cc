using static D2DActors.Reports.Paper.ExperimentRuns;
using static D2DActors.Reports.Paper.Experiments;
using static D2DActors.Reports.Paper.Wording;

namespace D2DActors.Reports.Paper;

/// <summary>What the paper says of its experiments, each statement with the test that decides it.</summary>
internal sealed class Claims(IReadOnlyDictionary<string, ExperimentRuns> results)
{
    /// <summary>The V of all the paper's experiments but the first.</summary>
    private const double PaperV = 200;

    /// <summary>With fewer pairs, collisions are too rare for the mappings to differ.</summary>
    private const int ManyPairs = 10;

    private const double Flat = 0.02;
    private const double Near = 0.05;
    private const double AboutFactor = 1.5;

    private ExperimentRuns ByV => results[RateVsV];

    private ExperimentRuns ByPairs => results[RateVsPairs];

    private ExperimentRuns ByMiniSlots => results[RateVsMiniSlots];

    public IReadOnlyList<Claim> Judge() =>
    [
        RegionShrinks(
            "region-gamma", RegionVsGamma, "The stability region shrinks as γ falls.", "γ", "gamma", falling: true),
        RegionShrinks(
            "region-gain",
            RegionVsGain,
            "The stability region shrinks as E[g₂] grows.",
            "E[g₂]",
            "interference.mean",
            falling: false),
        RisesWithV(),
        AtPaperV(
            "optimal-share",
            "Optimal CADS reaches over 90% of the centralized rate.",
            "Its share is above 90%.",
            at => at.Share(Optimal),
            Percent,
            0.9,
            double.PositiveInfinity),
        AtPaperV(
            "uniform-close",
            "Uniform CADS is close behind optimal CADS.",
            "Its share of the centralized rate is within 5 points of optimal CADS's.",
            at => at.Share(Optimal) - at.Share(Uniform), gap => $"{Points(gap)} behind", -Near, Near),
        AtPaperV(
            "irds-share",
            "IRDS reaches about 40% of the centralized rate.",
            "Its share is between 35% and 45%.",
            at => at.Share(Irds),
            Percent,
            0.4 - Near,
            0.4 + Near),
        RisesWithGamma(),
        IrdsIsFlat(),
        IrdsAlone(),
        new(
            "optimal-beats-uniform", RateVsPairs, "Optimal mapping beats uniform mapping.",
            "Its rate is higher at each N from 10.", [.. Beats(Optimal, Uniform)]),
        UniformBeatsLinear(),
        GapGrows(),
        RisesThenFalls(),
        BestMiniSlots("best-minislots-short", tau: 0.0001, claimed: 600),
        BestMiniSlots("best-minislots-long", tau: 0.0002, claimed: 400),
        UnequalLosesMore(),
    ];

    /// <summary>
    /// The centralized scheduler maximises utility over the region, so a lower utility at every weight means a smaller
    /// region.
    /// </summary>
    private Claim RegionShrinks(string id, string experiment, string statement, string symbol, string key, bool falling)
    {
        ExperimentRuns runs = results[experiment];
        double[] steps = [.. runs.Values(key).OrderBy(value => falling ? -value : value)];
        Replicates Utility(double value, double weight) =>
            runs.At(key, value).At("weight", weight).Measure(run => run.Utility);
        string SumRate(double value) => Rate(runs.At(key, value).At("weight", 1).Rate);
        return new Claim(
            id,
            experiment,
            statement,
            "Each step lowers the utility that the centralized scheduler reaches, at every weight of the second pair.",
            [
                .. steps.Zip(steps.Skip(1), (from, to) => new Trial(
                    $"{symbol} {Plain(from)} → {Plain(to)}",
                    $"sum rate {SumRate(from)} → {SumRate(to)}",
                    runs.Values("weight").Select(weight => (Utility(from, weight) - Utility(to, weight)).IsAbove(0)))),
            ]);
    }

    private Claim RisesWithV()
    {
        double[] vs = ByV.Values("v");
        return new Claim(
            "rises-with-v", RateVsV, "The rate of every scheduler rises with V and levels off.",
            $"It is higher at V = 200 than at V = {Plain(vs[0])}, and moves by under 2% from there to V = "
                + $"{Plain(vs[^1])}.",
                [
                    .. from pairs in ByV.Values("pairs")
                       from scheduler in ByV.Schedulers
                       select RisesAndLevels(
                           $"{scheduler}, N = {Plain(pairs)}", ByV.At("pairs", pairs).Under(scheduler),
                           "v", vs[0], PaperV, vs[^1]),
                ]);
    }

    private Claim RisesWithGamma()
    {
        ExperimentRuns runs = results[RateVsGamma];
        return new Claim(
            "rises-with-gamma", RateVsGamma, "The rate rises with γ until about 1, and is flat from there.",
            "It rises from γ = 0.1 to 0.5 and on to 1, and moves by under 2% from there to γ = 2.",
            [
                .. runs.Schedulers.Select(scheduler =>
                    RisesAndLevels(scheduler, runs.Under(scheduler), "gamma", 0.1, 0.5, 1, 2)),
            ]);
    }

    /// <param name="steps">The rate must rise at each step but the last, and stay level at that.</param>
    private static Trial RisesAndLevels(string setting, ExperimentRuns curve, string key, params double[] steps)
    {
        Replicates[] rates = [.. steps.Select(step => curve.At(key, step).Rate)];
        IEnumerable<Answer> rises = rates[..^1].Zip(rates[1..^1], (from, to) => (to - from).IsAbove(0));
        return new Trial(
            setting,
            string.Join(" → ", rates.Select(Rate)),
            rises.Append((rates[^1] / rates[^2]).IsWithin(1 - Flat, 1 + Flat)));
    }

    /// <summary>The paper names no N, so the claim is tried at each that the experiment has.</summary>
    private Claim AtPaperV(
        string id, string statement, string test, Func<ExperimentRuns, Replicates> measure,
        Func<Replicates, string> show, double low, double high) =>
        new(id, RateVsV, statement, $"At V = 200: {char.ToLowerInvariant(test[0])}{test[1..]}",
        [
            .. from pairs in ByV.Values("pairs")
               let measured = measure(ByV.At("pairs", pairs).At("v", PaperV))
               select new Trial($"N = {Plain(pairs)}", show(measured), measured.IsWithin(low, high)),
        ]);

    private Claim IrdsIsFlat()
    {
        ExperimentRuns irds = ByPairs.Under(Irds);
        return new Claim(
            "irds-flat",
            RateVsPairs,
            "The rate of IRDS does not change with N.",
            "At each N it is within 10% of the rate at N = 1.",
            [
                .. from pairs in irds.Values("pairs").Skip(1)
                   let ratio = irds.At("pairs", pairs).Rate / irds.At("pairs", 1).Rate
                   select new Trial(
                       $"N = {Plain(pairs)}", $"{Percent(ratio)} of its rate at N = 1", ratio.IsWithin(0.9, 1.1)),
            ]);
    }

    private Claim IrdsAlone()
    {
        Replicates share = ByPairs.At("pairs", 1).Share(Irds);
        return new Claim(
            "irds-alone",
            RateVsPairs,
            "With one pair, IRDS reaches only 90% of the centralized rate.",
            "Its share is between 85% and 95%.",
            [new Trial("N = 1", Percent(share), share.IsWithin(0.9 - Near, 0.9 + Near))]);
    }

    private Claim UniformBeatsLinear()
    {
        const int pairs = 50;
        ExperimentRuns linear = results[RateVsWmax];
        Replicates uniform = ByPairs.At("pairs", pairs).Under(Uniform).Rate;
        return new Claim(
            "uniform-beats-linear", RateVsPairs, "Uniform mapping beats linear mapping.",
            "Its rate is higher at each N from 10 with our default Wmax. The paper gives no Wmax, so others are "
                + "tried at N = 50, and do not count towards the verdict.",
            [.. Beats(Uniform, Linear)])
        {
            SideTrials =
            [
                .. from wmax in linear.Values("wmax")
                   select Beats($"N = {pairs}, Wmax = {Plain(wmax)}", uniform, linear.At("wmax", wmax).Rate),
            ],
        };
    }

    private IEnumerable<Trial> Beats(string winner, string loser) =>
        from pairs in ByPairs.Values("pairs")
        where pairs >= ManyPairs
        select Beats(
            $"N = {Plain(pairs)}",
            ByPairs.At("pairs", pairs).Under(winner).Rate,
            ByPairs.At("pairs", pairs).Under(loser).Rate);

    private static Trial Beats(string setting, Replicates winner, Replicates loser) =>
        new(setting, $"{Rate(winner)} against {Rate(loser)}", (winner - loser).IsAbove(0));

    private Claim GapGrows()
    {
        double most = ByPairs.Values("pairs")[^1];
        return new Claim(
            "gap-grows",
            RateVsPairs,
            "CADS falls further behind the centralized scheduler as N grows.",
            $"Its share is lower at N = {Plain(most)} than at N = 10.",
            [
                .. from mapping in new[] { Optimal, Uniform, Linear }
                   let few = ByPairs.At("pairs", ManyPairs).Share(mapping)
                   let many = ByPairs.At("pairs", most).Share(mapping)
                   select new Trial(mapping, $"{Percent(few)} → {Percent(many)}", (few - many).IsAbove(0)),
            ]);
    }

    private Claim RisesThenFalls() => new(
        "minislots-peak",
        RateVsMiniSlots,
        "The rate of CADS rises with M, and then falls.",
        "Its best rate is higher than those at the smallest and the largest M.",
        [
            .. from tau in ByMiniSlots.Values("tau")
               from mapping in ByMiniSlots.Schedulers
               let curve = CurveOf(tau, mapping)
               let best = Best(curve).Rate
               select new Trial(
                   $"{mapping}, τ = {Plain(tau)}",
                   $"{Rate(curve[0].Rate)} → {Rate(best)} → {Rate(curve[^1].Rate)}",
                   [(best - curve[0].Rate).IsAbove(0), (best - curve[^1].Rate).IsAbove(0)]),
        ]);

    /// <summary>
    /// The top is flat, so the test compares two ranges of M and does not rest on which single M came out best.
    /// </summary>
    private Claim BestMiniSlots(string id, double tau, double claimed)
    {
        bool IsAbout((double MiniSlots, Replicates) point) =>
            point.MiniSlots >= claimed / AboutFactor && point.MiniSlots <= claimed * AboutFactor;
        return new Claim(
            id, RateVsMiniSlots, $"At τ = {Plain(tau)}, the best M is about {Plain(claimed)}.",
            $"The best M from {Plain(Math.Ceiling(claimed / AboutFactor))} to {Plain(claimed * AboutFactor)} beats the "
                + "best M outside that range.",
                [
                    .. from mapping in ByMiniSlots.Schedulers
                       let curve = CurveOf(tau, mapping)
                       let lead = Best(curve.Where(IsAbout)).Rate - Best(curve.Where(point => !IsAbout(point))).Rate
                       select new Trial(mapping, $"best at {Plain(Best(curve).MiniSlots)}", lead.IsAbove(0)),
                ]);
    }

    private (double MiniSlots, Replicates Rate)[] CurveOf(double tau, string mapping)
    {
        ExperimentRuns curve = ByMiniSlots.At("tau", tau).Under(mapping);
        return [.. curve.Values("minislots").Select(miniSlots => (miniSlots, curve.At("minislots", miniSlots).Rate))];
    }

    private static (double MiniSlots, Replicates Rate) Best(IEnumerable<(double MiniSlots, Replicates Rate)> curve) =>
        curve.MaxBy(point => point.Rate.Mean);

    private Claim UnequalLosesMore()
    {
        Trial Loss(string mapping, string symbol, string key, ExperimentRuns equal, ExperimentRuns unequal)
        {
            var loss = Replicates.Average(
                [
                    .. unequal.Values(key)
                        .Select(value => equal.At(key, value).Share(mapping) - unequal.At(key, value).Share(mapping)),
                ]);
            return new Trial($"{mapping}, over {symbol}", $"loses {Points(loss)} more", loss.IsWithin(0, 0.1));
        }

        return new Claim(
            "unequal", UnequalVsPairs, "With unequal pairs, uniform and optimal CADS lose a little more.",
            "Averaged over the curve, their share of the centralized rate is lower than with equal pairs, "
                + "by under 10 points.",
                [
                    .. new[] { Optimal, Uniform }.SelectMany(mapping => new[]
                    {
                        Loss(mapping, "γ", "gamma", results[RateVsGamma], results[UnequalVsGamma]),
                        Loss(mapping, "N", "pairs", ByPairs, results[UnequalVsPairs]),
                    }),
                ]);
    }
}
