using D2DActors.Model.Results;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Sweeps;

/// <summary>
/// Lays any grid out as plots. The numeric key with the most values runs along x. The scheduler, or else the next key,
/// makes the curves, and all other keys make panels. A grid too large to read is thinned evenly, and the caption says
/// so.
/// </summary>
internal sealed class SweepFigures
{
    public const int MaxPanels = 6;

    private const int MaxNumbers = 60;
    private const int MaxCategories = 20;
    private const int MaxCurves = 8;

    /// <summary>The least ratio of the largest value to the smallest that can make an axis logarithmic.</summary>
    private const double LogarithmicSpan = 25;

    private readonly SweepResults _results;
    private readonly Axis _x;
    private readonly Axis? _curves;
    private readonly Grid _panels;

    private SweepFigures(SweepResults results)
    {
        _results = results;
        Axis[] ranked =
        [
            .. results.Grid.Axes
                .OrderByDescending(axis => axis.Values.Length > 1)
                .ThenByDescending(axis => axis.IsNumeric)
                .ThenBy(axis => axis.Key is "scheduler" or "seed")
                .ThenByDescending(axis => axis.Values.Length),
        ];
        _x = ranked[0];
        _curves = ranked.Skip(1).Where(axis => axis.Values.Length > 1).OrderBy(axis => axis.Key != "scheduler")
            .FirstOrDefault();
        _panels = new Grid(results.Grid.Axes.Where(axis => axis != _x && axis != _curves), replications: 1);
    }

    public static IEnumerable<Figure> Of(SweepResults results) =>
        results.Grid.Axes.IsEmpty ? [] : new SweepFigures(results).All();

    /// <param name="panel">From 1; 0 for the only one.</param>
    public static string NameOf(Metric metric, int panel) => panel == 0 ? metric.Name : $"{metric.Name}-{panel}";

    /// <summary>
    /// The axis of a key, with its symbol and unit where it has them, and logarithmic where the values span decades.
    /// </summary>
    public static FigureAxis AxisFor(string key, IReadOnlyCollection<double> values)
    {
        FigureAxis axis = key switch
        {
            "gamma" => new("Mean interference limit γ", Units.Interference),
            "nu" => new("Peak interference limit ν", Units.Interference),
            "pairs" => new("Pairs N"),
            "v" => new("V"),
            "wmax" => new("Wmax"),
            "minislots" => new("Mini-slots M"),
            "tau" => new("Mini-slot length τ", "share of a slot"),
            "gamma_dbm" => new("Mean interference limit γ", "dBm"),
            "control.signal_miss" => new("Probability of missing a signal"),
            "control.report_loss" => new("Probability of losing a report"),
            "control.downlink_loss" => new("Probability of missing the eNB's message"),
            "control.report_delay" => new("Report delay", "slots"),
            "traffic.packets_per_slot" => new("Load", "packets per pair and slot"),
            "radio.subchannels" => new("Sub-channels K"),
            _ => new(key),
        };
        double[] sorted = [.. values.Order()];
        bool isMostlyLow = sorted[0] > 0 && sorted[^1] >= LogarithmicSpan * sorted[0]
            && sorted[sorted.Length / 2] < sorted[^1] / 4;
        return axis with { IsLogarithmic = isMostlyLow, IsWhole = sorted.All(double.IsInteger) };
    }

    /// <summary>
    /// At most <paramref name="limit"/> of the indexes below <paramref name="count"/>, evenly spread, with both ends.
    /// </summary>
    private static int[] Thin(int count, int limit) =>
    [
        .. Enumerable.Range(0, Math.Min(count, limit))
            .Select(step => count <= limit ? step : (int)Math.Round(step * (count - 1.0) / (limit - 1))),
    ];

    private static string LabelOf(Axis axis, int index) =>
        axis.Key == "scheduler" ? axis.Values[index].Label : $"{axis.Key} = {axis.Values[index].Label}";

    private IEnumerable<Figure> All()
    {
        int[] order =
            [.. Enumerable.Range(0, _x.Values.Length).OrderBy(index => _x.IsNumeric ? _x.Values[index].Number : index)];
        int[] xs = [.. Thin(order.Length, _x.IsNumeric ? MaxNumbers : MaxCategories).Select(rank => order[rank])];
        int[] curves = Thin(_curves?.Values.Length ?? 1, MaxCurves), panels = Thin(_panels.Cells, MaxPanels);
        string thinned = xs.Length * curves.Length * panels.Length < _results.Grid.Cells
            ? $" An even sample of the grid; {SweepFiles.MeansName} has all of it."
            : "";
        FigureAxis x = _x.IsNumeric
            ? AxisFor(_x.Key, [.. xs.Select(index => _x.Values[index].Number!.Value)])
            : new FigureAxis(_x.Key) { Categories = [.. xs.Select(index => LabelOf(_x, index))] };
        CellMeans[][][] means =
        [
            .. panels.Select(panel =>
                curves.Select(curve => xs.Select(index => MeansAt(panel, curve, index)).ToArray()).ToArray()),
        ];
        CellMeans[] drawn = [.. means.SelectMany(panel => panel).SelectMany(curve => curve)];
        return Metric.Shown.Where(shown => shown.Metric.IsIn(drawn)).SelectMany(shown => panels.Select((panel, rank) =>
            new Figure(
                NameOf(shown.Metric, panels.Length > 1 ? rank + 1 : 0), TitleOf(shown.Axis, panel), x, shown.Axis)
            {
                Caption = SweepFindings.IntervalNote(_results.Sweep) + thinned,
                Series = [.. curves.Zip(means[rank], (curve, cells) => SeriesOf(curve, xs, cells, shown.Metric))],
            }));
    }

    private CellMeans MeansAt(int panel, int curve, int index)
    {
        AxisValue[] others = _panels.ValuesOf(panel);
        int IndexOn(Axis axis) => axis == _x ? index
            : axis == _curves ? curve
            : axis.Values.IndexOf(others[_panels.Axes.IndexOf(axis)]);

        return _results.MeansOf(_results.Grid.CellAt(IndexOn));
    }

    private string TitleOf(FigureAxis y, int panel) =>
        $"{y.Label} against {_x.Key}{(_panels.Axes.IsEmpty ? "" : $", at {_panels.DescribeCell(panel)}")}";

    private FigureSeries SeriesOf(int curve, int[] xs, CellMeans[] cells, Metric metric)
    {
        FigurePoint PointOf(Estimate y, int rank) =>
            new(_x.IsNumeric ? _x.Values[xs[rank]].Number!.Value : rank, y.Mean, y.HalfWidth);

        string name = _curves switch
        {
            null =>
                _x.Key == "scheduler" || _panels.Varies("scheduler") ? metric.Name : _results.Sweep.Largest.Scheduler,
            _ => LabelOf(_curves, curve),
        };
        return new FigureSeries(name, [.. cells.Select(means => means[metric]).Select(PointOf)])
        {
            Style = _x.IsNumeric ? SeriesStyle.LineWithMarkers : SeriesStyle.Markers,
        };
    }
}
