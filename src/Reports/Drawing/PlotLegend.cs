using OxyPlot;
using OxyPlot.Series;

namespace D2DActors.Reports.Drawing;

/// <summary>
/// The legend, in columns above the plot. OxyPlot's own takes its room from the plot and drops entries that do not
/// fit; this one is measured first, so the image grows instead and the legend never covers data.
/// </summary>
internal sealed class PlotLegend
{
    private const double RowHeight = 20;
    private const double SymbolWidth = 26;
    private const double SymbolGap = 6;
    private const double ColumnGap = 12;
    private const double Margin = 12;
    private const int MaxColumns = 8;

    private readonly Entry[][] _columns;
    private readonly int _rows;
    private readonly double _width;

    public PlotLegend(PlotModel model, double width)
    {
        _width = width;
        Entry[] entries =
        [
            .. model.Series.Where(series => series.Title is not null)
                .OrderBy(series => series.Tag)
                .Select(series => new Entry(series, width)),
        ];

        // As many columns as fit, and then no more than that number of rows needs.
        int fitting = Enumerable.Range(1, Math.Min(MaxColumns, entries.Length))
            .LastOrDefault(count => WidthOf(Columns(entries, count)) <= width - (2 * Margin), 1);
        _rows = (entries.Length + fitting - 1) / fitting;
        _columns = _rows == 0 ? [] : Columns(entries, (entries.Length + _rows - 1) / _rows);
    }

    public double Height => _rows == 0 ? 0 : (_rows * RowHeight) + (Margin / 2);

    public void Draw(SvgCanvas canvas)
    {
        double left = (_width - WidthOf(_columns)) / 2;
        foreach (Entry[] column in _columns)
        {
            foreach ((int row, Entry entry) in column.Index())
            {
                double middle = (Margin / 2) + ((row + 0.5) * RowHeight);
                entry.Series.RenderLegend(canvas, new OxyRect(left, middle - 6, SymbolWidth, 12));
                canvas.DrawText(
                    new ScreenPoint(left + SymbolWidth + SymbolGap, middle),
                    entry.Series.Title,
                    OxyColors.Black,
                    SvgCanvas.FontFamily,
                    entry.FontSize,
                    FontWeights.Normal, 0, HorizontalAlignment.Left, VerticalAlignment.Middle, null);
            }

            left += column.Max(entry => entry.Width) + ColumnGap;
        }
    }

    private static Entry[][] Columns(Entry[] entries, int count) =>
        [.. entries.Index().GroupBy(item => item.Index % count, item => item.Item).Select(column => column.ToArray())];

    private static double WidthOf(Entry[][] columns) =>
        columns.Sum(column => column.Max(entry => entry.Width) + ColumnGap) - ColumnGap;

    private sealed class Entry
    {
        public Entry(Series series, double imageWidth)
        {
            Series = series;
            FontSize = SvgCanvas.SizeToFit(
                series.Title, PlotBuilder.FontSize - 1, imageWidth - (2 * Margin) - SymbolWidth - SymbolGap);
            Width = SymbolWidth + SymbolGap + SvgCanvas.WidthOf(series.Title, FontSize);
        }

        public Series Series { get; }

        public double FontSize { get; }

        public double Width { get; }
    }
}
