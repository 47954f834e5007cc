using D2DActors.Model.Scheduling;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace D2DActors.Reports.Drawing;

/// <summary>Turns a figure into OxyPlot's model. Each series' tag is its place in the legend.</summary>
internal static class PlotBuilder
{
    public const double FontSize = 14;

    private const string XKey = "x";
    private const string YKey = "y";
    private const double BarShare = 0.72;

    /// <summary>The legend lists the data, then reference lines, then shaded spans.</summary>
    private const int DataGroup = 0, LineGroup = 1, SpanGroup = 2;

    /// <summary>With more points than this, markers are drawn smaller.</summary>
    private const int ManyPoints = 40;

    private static readonly LineStyle[] ReferenceStyles = [LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    public static PlotModel Build(Figure figure)
    {
        FigureSeries[] series = Stack(figure.Series);
        (Axis x, Axis y) = AxesOf(figure, series);
        var model =
            new PlotModel { DefaultFontSize = FontSize, Padding = new OxyThickness(8, 10, 20, 8), Axes = { x, y } };
        bool hasLegend = series.Length + figure.Lines.Count + figure.Spans.Count > 1;

        void Add(XYAxisSeries drawn, string? name, int legendGroup)
        {
            (drawn.XAxisKey, drawn.YAxisKey, drawn.Tag) = (XKey, YKey, legendGroup);
            drawn.Title = hasLegend && !string.IsNullOrEmpty(name) ? Label(name) : null;
            model.Series.Add(drawn);
        }

        foreach (MarkedSpan span in figure.Spans)
        {
            Block area = new(span.From, y.Minimum, span.To, y.Maximum);
            Add(new Blocks(OxyColor.FromAColor(24, OxyColors.Black), [area]), span.Label, SpanGroup);
        }

        int others = 0;
        foreach ((int index, FigureSeries one) in series.Index())
        {
            Look look = one.Look ?? (IsScheduler(one.Name) ? Palette.Of(one.Name) : Palette.At(others++));
            string? name = !one.IsInLegend || figure.X.Categories.Contains(one.Name) ? null : one.Name;
            bool isBars = one.Style == SeriesStyle.Bars;
            XYAxisSeries drawn = one.Style switch
            {
                SeriesStyle.Bars => Bars(figure, index, one, look, y),
                SeriesStyle.Links => new LinkLines(OxyColor.Parse(look.Colour), one.Points),
                SeriesStyle.Squares => Squares(one, look),
                _ => Curve(figure, one, look),
            };
            Add(drawn, name, DataGroup);
            OxyColor colour = isBars ? OxyColor.FromRgb(110, 110, 110) : OxyColor.Parse(look.Colour);
            Add(new ErrorBars(colour, [.. one.Points.Where(point => CanShow(figure, point))]), null, DataGroup);
        }

        foreach ((int index, ReferenceLine line) in figure.Lines.Index()
            .Where(line => PlotAxes.CanShow(line.Item.IsOnX ? figure.X : figure.Y, line.Item.Value)))
        {
            Add(Reference(line, ReferenceStyles[index % ReferenceStyles.Length], x, y), line.Label, LineGroup);
        }

        return model;
    }

    /// <summary>
    /// Text as OxyPlot must be given it: it would read "_{" and "^{" as markup, so a word joiner parts them.
    /// </summary>
    public static string Label(string text, int maxLength = 64) =>
        Markup.Printable(text.Length > maxLength ? text[..(maxLength - 1)] + "…" : text)
            .Replace("_{", "_\u2060{", StringComparison.Ordinal)
            .Replace("^{", "^\u2060{", StringComparison.Ordinal);

    private static bool IsScheduler(string name) =>
        Palette.Find(name) is not null || SchedulerCatalog.Find(name) is not null;

    private static bool CanShow(Figure figure, FigurePoint point) =>
        PlotAxes.CanShow(figure.X, point.X) && PlotAxes.CanShow(figure.Y, point.Y);

    /// <summary>Raises each bar's y to the top of its place in the stack.</summary>
    private static FigureSeries[] Stack(IReadOnlyList<FigureSeries> series)
    {
        var tops = new Dictionary<double, double>();
        FigurePoint Raise(FigurePoint point) =>
            double.IsFinite(point.Y)
                ? point with { Y = tops[point.X] = tops.GetValueOrDefault(point.X) + point.Y }
                : point;
        return
        [
            .. series.Select(one =>
                one.Style == SeriesStyle.Bars ? one with { Points = [.. one.Points.Select(Raise)] } : one),
        ];
    }

    private static (Axis X, Axis Y) AxesOf(Figure figure, FigureSeries[] series)
    {
        FigurePoint[] points = [.. series.SelectMany(one => one.Points).Where(point => CanShow(figure, point))];
        bool hasBars = series.Any(one => one.Style == SeriesStyle.Bars);
        double reach = hasBars ? BarWidth(figure) / 2 : 0;
        double[] xs =
        [
            .. points.SelectMany(point => new[] { point.X - reach, point.X + reach }),
            .. figure.Lines.Where(line => line.IsOnX).Select(line => line.Value),
            .. figure.Spans.SelectMany(span => new[] { span.From, span.To }),
        ];
        double[] ys =
        [
            .. points.SelectMany(point =>
                new[] { point.Y, point.Y - (point.HalfWidth ?? 0), point.Y + (point.HalfWidth ?? 0) }),
            .. figure.Lines.Where(line => !line.IsOnX).Select(line => line.Value),
        ];

        // A bar's length is its value only if it starts at zero. On a log axis the shortest must at least be seen.
        double least = ys.Where(value => PlotAxes.CanShow(figure.Y, value)).DefaultIfEmpty(1).Min();
        double? floor = !hasBars ? null
            : figure.Y.IsLogarithmic ? double.Exp10(Math.Ceiling(Math.Log10(least)) - 1)
            : Math.Min(0, least);
        bool isTurned = figure.X.Categories.Count > 0;
        Axis x = PlotAxes.Create(figure.X, isTurned ? AxisPosition.Left : AxisPosition.Bottom, xs);
        Axis y = PlotAxes.Create(
            figure.Y with { Minimum = figure.Y.Minimum ?? floor },
            isTurned ? AxisPosition.Bottom : AxisPosition.Left,
            ys);
        (x.Key, y.Key) = (XKey, YKey);
        return (x, y);
    }

    private static double BarWidth(Figure figure)
    {
        double[] xs = [.. figure.Series.Where(one => one.Style == SeriesStyle.Bars).SelectMany(one => one.Points)
            .Where(point => CanShow(figure, point)).Select(point => point.X).Distinct().Order()];
        bool hasNoGaps = figure.X.Categories.Count > 0 || xs.Length < 2;
        return BarShare * (hasNoGaps ? 1 : xs.Zip(xs.Skip(1), (left, right) => right - left).Min());
    }

    private static Blocks Bars(Figure figure, int index, FigureSeries stacked, Look look, Axis y)
    {
        double reach = BarWidth(figure) / 2;
        IEnumerable<Block> blocks =
            from bar in stacked.Points.Zip(figure.Series[index].Points, (top, own) => (Top: top, Length: own.Y))
            where CanShow(figure, bar.Top) && bar.Length != 0
            let bottom = Math.Max(y.Minimum, bar.Top.Y - bar.Length)
            select new Block(bar.Top.X - reach, bottom, bar.Top.X + reach, bar.Top.Y);
        return new Blocks(OxyColor.Parse(look.Colour), [.. blocks]);
    }

    private static Blocks Squares(FigureSeries series, Look look)
    {
        double reach = series.SquareSide / 2;
        return new Blocks(
            OxyColor.Parse(look.Colour),
            [.. series.Points.Select(at => new Block(at.X - reach, at.Y - reach, at.X + reach, at.Y + reach))]);
    }

    private static LineSeries Curve(Figure figure, FigureSeries series, Look look)
    {
        var colour = OxyColor.Parse(look.Colour);
        bool hasLine = series.Style != SeriesStyle.Markers && figure.X.Categories.Count == 0;
        double markerSize = look.Marker is MarkerType.Cross or MarkerType.Plus ? 5 : 3.5;
        var curve = new LineSeries
        {
            Color = colour,
            StrokeThickness = hasLine ? 1.6 : 0,
            LineStyle = !hasLine ? LineStyle.None : series.IsDashed ? LineStyle.Dash : LineStyle.Solid,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.5,

            // A line of one point would be invisible.
            MarkerType = series.Style == SeriesStyle.Line && hasLine && series.Points.Count != 1
                ? MarkerType.None
                : look.Marker,
            MarkerSize = series.MarkerSize ?? (series.Points.Count > ManyPoints ? 0.6 : 1) * markerSize,
            MarkerFill = look.IsHollow ? OxyColors.White : colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        curve.Points.AddRange(
            series.Points.Select(point =>
                CanShow(figure, point) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined));
        return curve;
    }

    private static LineSeries Reference(ReferenceLine line, LineStyle style, Axis x, Axis y) => new()
    {
        Color = OxyColor.FromRgb(90, 90, 90),
        StrokeThickness = 1.4,
        LineStyle = style,
        Points =
        {
            line.IsOnX ? new DataPoint(line.Value, y.Minimum) : new DataPoint(x.Minimum, line.Value),
            line.IsOnX ? new DataPoint(line.Value, y.Maximum) : new DataPoint(x.Maximum, line.Value),
        },
    };
}
