using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;
using OxyPlot;
using OxyPlot.Axes;

namespace D2DActors.Reports.Drawing;

/// <summary>
/// Axes that hold everything drawn, error bars and reference lines included, with ticks at round numbers.
/// </summary>
internal static class PlotAxes
{
    private const double Padding = 0.04;
    private const int MaxCategoryLength = 28;
    private const double SideTitlePixels = 330;
    private const double BottomTitlePixels = 480;

    /// <summary>Beyond this, the arithmetic of an axis overflows.</summary>
    public const double Largest = 1e100;

    /// <param name="axis">What the figure asks for.</param>
    /// <param name="position">The side of the plot.</param>
    /// <param name="values">Every value that must be in view.</param>
    public static Axis Create(FigureAxis axis, AxisPosition position, IEnumerable<double> values)
    {
        Axis created = axis.Categories.Count > 0
            ? Categories(axis)
            : Numeric(axis, position, [.. values.Where(value => CanShow(axis, value))]);
        created.Position = position;
        if (axis.Title.Length > 0 && axis.Categories.Count is not (1 or 2))
        {
            created.Title = PlotBuilder.Label(axis.Title);
            created.TitleFontSize = SvgCanvas.SizeToFit(
                created.Title,
                PlotBuilder.FontSize + 1,
                position == AxisPosition.Left ? SideTitlePixels : BottomTitlePixels);
        }

        created.AxisTitleDistance = 8;
        created.ClipTitle = false;
        created.MajorGridlineColor = OxyColor.FromRgb(228, 228, 228);
        created.MajorTickSize = 5;
        created.MinorTickSize = axis.IsLogarithmic ? 3 : 0;
        return created;
    }

    public static bool CanShow(FigureAxis axis, double value) =>
        Math.Abs(value) < Largest && (value > 1 / Largest || !axis.IsLogarithmic);

    private static LinearAxis Categories(FigureAxis axis) => new()
    {
        Minimum = -0.6,
        Maximum = axis.Categories.Count - 0.4,
        MajorStep = 1,
        MinorStep = 1,
        StartPosition = 1,
        EndPosition = 0,
        LabelFormatter = index =>
            PlotBuilder.Label(axis.Categories.ElementAtOrDefault((int)Math.Round(index)) ?? "", MaxCategoryLength),
    };

    private static Axis Numeric(FigureAxis axis, AxisPosition position, double[] values)
    {
        (double low, double high) = RangeOf(axis, values);
        Axis created = axis.IsLogarithmic
            ? new RoundLogarithmicAxis(axis.IsWhole)
            : new LinearAxis { MinimumMajorStep = axis.IsWhole ? 1 : 0 };
        created.Minimum = low;
        created.Maximum = high;
        created.MajorGridlineStyle = LineStyle.Solid;

        // The longest label is at one of the ends.
        double step = double.Exp10(Math.Floor(Math.Log10((high - low) / 5)));
        double labelWidth = new[] { low, high }.Max(end =>
            SvgCanvas.WidthOf(Numbers.Plain((Math.Round(end / step) * step) + step), PlotBuilder.FontSize));
        created.IntervalLength = position == AxisPosition.Left ? 36 : Math.Max(50, labelWidth + 16);

        // Repeated addition leaves the tick at zero a rounding error away from it.
        created.LabelFormatter = tick =>
            Numbers.Plain(!axis.IsLogarithmic && Math.Abs(tick) < 1e-9 * (high - low) ? 0 : tick);
        return created;
    }

    private static (double Low, double High) RangeOf(FigureAxis axis, double[] values)
    {
        Func<double, double> place = axis.IsLogarithmic ? Math.Log10 : value => value;
        Func<double, double> valueAt = axis.IsLogarithmic ? double.Exp10 : value => value;
        double? minimum = axis.Minimum is double least && CanShow(axis, least) ? least : null;
        double? maximum = axis.Maximum is double most && CanShow(axis, most) ? most : null;
        double[] places =
            [.. values.Concat(new[] { minimum, maximum }.OfType<double>()).Select(place).DefaultIfEmpty(0)];
        double low = minimum is double from ? place(from) : places.Min();
        double high = maximum is double to ? place(to) : places.Max();

        // A flat series still needs an axis of some length, with ticks that differ in the digits shown.
        double size = axis.IsLogarithmic ? 1 : Math.Max(Math.Abs(low), Math.Abs(high));
        bool isFlat = high - low <= Math.Max(1e-4 * size, 1 / Largest);
        double flatPadding = size < 1 / Largest || axis.IsWhole ? Math.Max(1, 1e-3 * size) : 0.1 * size;
        double padding = isFlat ? flatPadding : Padding * (high - low);
        double top = valueAt(high + padding);
        return (minimum ?? valueAt(low - padding), isFlat ? top : maximum ?? top);
    }

    /// <summary>
    /// Labels powers of ten, and 2 and 5 times them where there is room; OxyPlot would also pick 3, 4 or 7.
    /// </summary>
    private sealed class RoundLogarithmicAxis(bool isWhole) : LogarithmicAxis
    {
        private const int MaxLabels = 8;

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            double[] all = Ticks(1, 2, 3, 4, 5, 6, 7, 8, 9);
            double[] decades = Ticks(1);
            double[] Every(int step) => [.. decades.Where((_, index) => index % step == 0)];
            int stride = Enumerable.Range(1, decades.Length + 1).First(step => Fit(Every(step)));
            double[] labels = Ticks(1, 2, 5) switch
            {
                var round when !Fit(round) => Every(stride),
                { Length: < 3 } when all.Length >= 2 && Fit(all) => all,
                { Length: > 0 } round => round,
                _ => [Math.Sqrt(Minimum * Maximum)],
            };
            majorLabelValues = majorTickValues = labels;
            minorTickValues = [.. (stride == 1 ? all : decades).Except(labels)];
        }

        private bool Fit(double[] labels) =>
            labels.Length <= MaxLabels && (IsVertical() || labels.Zip(labels.Skip(1), HasRoom).All(fits => fits));

        private bool HasRoom(double left, double right) =>
            Transform(right) - Transform(left) >= SvgCanvas.WidthOf(Numbers.Plain(right), PlotBuilder.FontSize);

        private double[] Ticks(params int[] multiples)
        {
            int first = (int)Math.Floor(Math.Log10(Minimum));
            return [.. Enumerable.Range(first, (int)Math.Ceiling(Math.Log10(Maximum)) - first + 1)
                .SelectMany(exponent => multiples.Select(multiple => multiple * Math.Pow(10, exponent)))
                .Where(tick => tick >= Minimum && tick <= Maximum && (tick >= 1 || !isWhole))];
        }
    }
}
