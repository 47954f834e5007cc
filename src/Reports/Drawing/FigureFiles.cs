using D2DActors.Reports.Figures;
using D2DActors.Reports.Files;

namespace D2DActors.Reports.Drawing;

/// <summary>A figure on disk: its SVG, and beside it the CSV that it was drawn from.</summary>
internal static class FigureFiles
{
    public static string ToSvg(this Figure figure) => SvgPlot.Draw(figure);

    /// <summary>Writes name.svg and name.csv.</summary>
    /// <param name="svg">From a caller that has drawn the figure already.</param>
    public static void SaveTo(this Figure figure, string folder, string? svg = null)
    {
        IReadOnlyList<string> categories = figure.X.Categories;
        object?[] Row(FigureSeries series, FigurePoint point) =>
            [series.Name, categories.Count > 0 ? categories[(int)point.X] : point.X, point.Y, point.HalfWidth];

        AtomicFile.WriteText(Path.Combine(folder, figure.Name + ".svg"), svg ?? figure.ToSvg());
        CsvFile.Write(
            Path.Combine(folder, figure.Name + ".csv"),
            ["series", figure.X.Title, figure.Y.Title, "ci95"],
            figure.Series.SelectMany(series => series.Points, Row));
    }
}
