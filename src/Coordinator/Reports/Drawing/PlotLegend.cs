using OxyPlot;
using OxyPlot.Series;

namespace D2DActors.Coordinator.Reports.Drawing;

/// <summary>
/// The legend, in centred rows above the plot. OxyPlot's own takes its room from the plot and drops entries that do not
/// fit; this one is measured first, so the image grows instead and the legend never covers data.
/// </summary>
internal sealed class PlotLegend
{
    private const double RowHeight = 20;
    private const double SymbolWidth = 26;
    private const double SymbolGap = 6;
    private const double EntryGap = 16;
    private const double Margin = 12;

    private readonly List<List<(Series Series, double Width)>> _rows = [];
    private readonly double _width;

    public PlotLegend(PlotModel model, double width)
    {
        _width = width;
        using var ruler = new SvgCanvas(Stream.Null, width, RowHeight);
        foreach (Series series in model.Series.Where(series => series.Title is not null).OrderBy(series => series.Tag))
        {
            double entryWidth = SymbolWidth + SymbolGap + ruler.MeasureText(series.Title, "", PlotBuilder.FontSize, FontWeights.Normal).Width;
            if (_rows.Count == 0 || WidthOf(_rows[^1]) + EntryGap + entryWidth > width - (2 * Margin))
            {
                _rows.Add([]);
            }

            _rows[^1].Add((series, entryWidth));
        }
    }

    public double Height => _rows.Count == 0 ? 0 : (_rows.Count * RowHeight) + (Margin / 2);

    public void Draw(SvgCanvas canvas)
    {
        double middle = (Margin + RowHeight) / 2;
        foreach (var row in _rows)
        {
            double left = (_width - WidthOf(row)) / 2;
            foreach ((Series series, double width) in row)
            {
                series.RenderLegend(canvas, new OxyRect(left, middle - 6, SymbolWidth, 12));
                canvas.DrawText(
                    new ScreenPoint(left + SymbolWidth + SymbolGap, middle), series.Title, OxyColors.Black, "", PlotBuilder.FontSize,
                    FontWeights.Normal, 0, HorizontalAlignment.Left, VerticalAlignment.Middle, null);
                left += width + EntryGap;
            }

            middle += RowHeight;
        }
    }

    private static double WidthOf(List<(Series Series, double Width)> row) => row.Sum(entry => entry.Width + EntryGap) - EntryGap;
}
