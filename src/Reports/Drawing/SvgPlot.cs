using System.Globalization;
using System.Xml.Linq;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;
using OxyPlot;

namespace D2DActors.Reports.Drawing;

/// <summary>Draws a figure as SVG that stands alone and can also be set inline, beside others, in a report.</summary>
internal static class SvgPlot
{
    /// <summary>
    /// At the 88 mm of a journal's column, the text comes out at about 5.5 pt; at two columns' width, 11 pt.
    /// </summary>
    private const double Width = 640;
    private const double PlotHeight = 380;
    private const double CategoryHeight = 26;
    private const double CategoryMargins = 80;

    /// <summary>Fixed, since only then are the two axes of a square plot known to be equally long.</summary>
    private static readonly OxyThickness SquareMargins = new(96, 0, 16, 52);

    public static string Draw(Figure figure)
    {
        PlotModel model = PlotBuilder.Build(figure);
        var legend = new PlotLegend(model, Width);
        int categories = figure.X.Categories.Count;
        double height = legend.Height + (categories > 0 ? CategoryMargins + (categories * CategoryHeight) : PlotHeight);
        if (figure.IsSquare)
        {
            model.PlotMargins = SquareMargins;
            height = legend.Height + Width + Excess(model.Padding) + Excess(SquareMargins);
        }

        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, Width, height);
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, legend.Height, Width, height - legend.Height));
        if (model.GetLastPlotException() is Exception failure)
        {
            // OxyPlot would paint the stack trace in place of the plot.
            throw new InvalidOperationException($"The figure '{figure.Name}' could not be drawn.", failure);
        }

        legend.Draw(canvas);
        canvas.Complete();
        canvas.Flush();
        stream.Position = 0;
        return Finish(XElement.Load(stream), figure, height);
    }

    /// <summary>How much more a border takes of the height than of the width.</summary>
    private static double Excess(OxyThickness border) => border.Top + border.Bottom - border.Left - border.Right;

    private static string Finish(XElement svg, Figure figure, double height)
    {
        svg.SetAttributeValue("viewBox", string.Create(CultureInfo.InvariantCulture, $"0 0 {Width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("font-family", SvgCanvas.FontFamily);
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Markup.Printable(figure.Title)));
        svg.Descendants().Attributes()
            .Where(attribute => attribute.Name.LocalName is "dominant-baseline" or "font-family").Remove();

        // Ids are shared by a whole page, and OxyPlot numbers the clip paths of every plot from 1.
        string prefix = string.Concat(
            figure.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? $"{letter}" : $"-{(int)letter:x}"));
        foreach (XAttribute attribute in svg.Descendants().Attributes()
            .Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", $"clip-{prefix}-", StringComparison.Ordinal);
        }

        return svg.ToString().ReplaceLineEndings("\n") + "\n";
    }
}
