using D2DActors.Model.Scenarios;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Optima;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
using D2DActors.Theory;
using static D2DActors.Reports.Paper.Experiments;

namespace D2DActors.Reports.Paper;

/// <summary>The paper's figures, drawn from our runs.</summary>
internal sealed class PaperFigures(
    IReadOnlyDictionary<string, ISweep> sweeps, IReadOnlyDictionary<string, ExperimentRuns> results)
{
    private static readonly FigureAxis SumRate = new("Sum rate", Units.Rate);

    public IEnumerable<Figure> Regions() =>
    [
        Region(
            RegionVsGamma,
            "The stability region against γ",
            "gamma",
            "γ",
            "E[h] = 0.4 and E[g] = 0.2 for both pairs, so a γ from 0.2 up never binds."),
        Region(
            RegionVsGain,
            "The stability region against E[g₂]",
            "interference.mean",
            "E[g₂]",
            "γ = 0.1, E[h] = 0.4 for both pairs, and E[g₁] = 0.2."),
    ];

    public IEnumerable<Figure> AgainstV() => Panels(
        RateVsV, "pairs", "N", "Sum rate against V", "v",
        "γ = 1. At a small V, queues overshoot to Amax, and the weights then lie beyond the linear mapping's Wmax and "
            + "collide.");

    public IEnumerable<Figure> AgainstGamma() => [Rates(RateVsGamma, "Sum rate against γ", "gamma", "N = 10.")];

    public IEnumerable<Figure> AgainstPairs() =>
        [Rates(RateVsPairs, "Sum rate against N", "pairs", "γ = 1."), AgainstWmax()];

    public IEnumerable<Figure> AgainstMiniSlots() =>
        Panels(RateVsMiniSlots, "tau", "τ", "Sum rate against M", "minislots", "N = 100.")
            .Select(figure => figure with { X = figure.X with { IsLogarithmic = false } });

    public IEnumerable<Figure> Unequal()
    {
        const string draws = "E[h] is drawn from [1.2, 2.8], and E[g] from [0.2, 1.8].";
        return
        [
            Rates(UnequalVsGamma, "Unequal pairs: sum rate against γ", "gamma", $"N = 10. {draws}"),
            Rates(UnequalVsPairs, "Unequal pairs: sum rate against N", "pairs", $"γ = 1. {draws}"),
            Shares(UnequalVsGamma, RateVsGamma, "Share of the centralized rate against γ", "gamma", "N = 10."),
            Shares(UnequalVsPairs, RateVsPairs, "Share of the centralized rate against N", "pairs", "γ = 1."),
        ];
    }

    private static FigureSeries Curve(
        string name, ExperimentRuns runs, string key, Func<ExperimentRuns, Replicates> measure) =>
        new(
            name,
            [
                .. from x in runs.Values(key)
                   let y = measure(runs.At(key, x)).Estimate
                   select new FigurePoint(x, y.Mean, y.HalfWidth),
            ]);

    private static Figure Plot(string name, string title, ExperimentRuns runs, string key, string caption) =>
        new(name, title, SweepFigures.AxisFor(key, runs.Values(key)), SumRate) { Caption = caption };

    private static Figure Rates(string name, string title, ExperimentRuns runs, string key, string caption) =>
        Plot(name, title, runs, key, caption) with
        {
            Series =
            [
                .. runs.Schedulers.Select(scheduler => Curve(scheduler, runs.Under(scheduler), key, cell => cell.Rate)),
            ],
        };

    private Figure Rates(string experiment, string title, string key, string caption) =>
        Rates(experiment, title, results[experiment], key, Caption(experiment, caption));

    private IEnumerable<Figure> Panels(
        string experiment, string panelKey, string symbol, string title, string key, string caption) =>
        results[experiment].Values(panelKey).Select(value => Rates(
            $"{experiment}-{panelKey}-{Numbers.Plain(value)}",
            $"{title}, at {symbol} = {Numbers.Plain(value)}",
            results[experiment].At(panelKey, value),
            key,
            Caption(experiment, caption)));

    private string Caption(string experiment, string text) =>
        $"{text} {SweepFindings.IntervalNote(sweeps[experiment])}".TrimStart();

    private Figure AgainstWmax()
    {
        ExperimentRuns linear = results[RateVsWmax],
            others = results[RateVsPairs].At("pairs", sweeps[RateVsWmax].Largest.Pairs);
        FigureSeries Level(string scheduler) =>
            Curve(scheduler, linear, "wmax", _ => others.Under(scheduler).Rate) with
            {
                Style = SeriesStyle.Line,
                IsDashed = true,
            };

        return Plot(
            RateVsWmax,
            "The linear mapping against Wmax",
            linear,
            "wmax",
            Caption(RateVsWmax, "N = 50. The other mappings have no Wmax.")) with
        {
            Series =
            [
                Level(ExperimentRuns.Optimal),
                Level(ExperimentRuns.Uniform),
                Curve(ExperimentRuns.Linear, linear, "wmax", cell => cell.Rate),
            ],
        };
    }

    private Figure Shares(string unequal, string equal, string title, string key, string caption)
    {
        FigureSeries Share(string mapping, bool isEqual) =>
            Curve(
                $"{mapping}, {(isEqual ? "equal" : "unequal")}",
                results[isEqual ? equal : unequal],
                key,
                cell => cell.Share(mapping)) with
            {
                Look = Palette.Of(mapping) with { IsHollow = isEqual },
                IsDashed = isEqual,
            };

        return Plot($"{unequal}-share", title, results[equal], key, Caption(unequal, caption)) with
        {
            Y = new FigureAxis("Share of the centralized rate"),
            Series =
            [
                Share(ExperimentRuns.Optimal, isEqual: true),
                Share(ExperimentRuns.Optimal, isEqual: false),
                Share(ExperimentRuns.Uniform, isEqual: true),
                Share(ExperimentRuns.Uniform, isEqual: false),
            ],
        };
    }

    private Figure Region(string experiment, string title, string key, string symbol, string caption)
    {
        (ISweep sweep, ExperimentRuns runs) = (sweeps[experiment], results[experiment]);
        Scenario ScenarioAt(int index) => sweep.Load(sweep.Grid.CellAt(axis => axis.Key == key ? index : 0)).Scenario;
        (string Label, Scenario Scenario)[] regions =
        [
            .. sweep.Grid.Axes.Single(axis => axis.Key == key).Values.Select((value, index) =>
                ($"{symbol} = {value.Label}", ScenarioAt(index))),
            (RegionFigure.Unconstrained, StabilityRegion.WithoutLimits(ScenarioAt(0))),
        ];
        Figure theory = RegionFigure.Of(
            experiment,
            title,
            Caption(
                experiment,
                $"{caption} Lines are theory. Markers are the centralized scheduler, "
                    + "at several utility weights of pair 2."),
            [
                .. regions.AsParallel()
                    .AsOrdered()
                    .Select(region => (region.Label, StabilityRegion.Boundary(region.Scenario))),
            ]);
        FigurePoint[] emulated =
        [
            .. from value in runs.Values(key)
               from weight in runs.Values("weight")
               let cell = runs.At(key, value).At("weight", weight)
               let second = cell.Measure(run => run.PairRates[1]).Estimate
               select new FigurePoint(cell.Measure(run => run.PairRates[0]).Mean, second.Mean, second.HalfWidth),
        ];
        return theory with
        {
            Series =
            [
                .. theory.Series,
                new FigureSeries("emulated", emulated)
                {
                    Style = SeriesStyle.Markers,
                    Look = Palette.Of(ExperimentRuns.Centralized),
                },
            ],
        };
    }
}
