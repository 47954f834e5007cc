using OxyPlot;
using OxyPlot.Series;

namespace D2DActors.Reports.Drawing;

/// <summary>Filled rectangles: bars on any kind of axis, and shaded spans.</summary>
internal sealed class Blocks(OxyColor colour, IReadOnlyList<Block> blocks) : XYAxisSeries
{
    public override void Render(IRenderContext rc)
    {
        foreach (Block block in blocks)
        {
            Fill(rc, new OxyRect(Corner(block.X0, block.Y0), Corner(block.X1, block.Y1)));
        }
    }

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox) => Fill(rc, legendBox);

    /// <summary>Kept inside the plot, since a log axis has no place for a corner at or below zero.</summary>
    private ScreenPoint Corner(double x, double y) =>
        Transform(
            new DataPoint(
                Math.Clamp(x, XAxis.ClipMinimum, XAxis.ClipMaximum),
                Math.Clamp(y, YAxis.ClipMinimum, YAxis.ClipMaximum)));

    private void Fill(IRenderContext canvas, OxyRect area) =>
        canvas.DrawRectangle(area, colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
}

/// <summary>Two opposite corners, in the units of the axes.</summary>
internal readonly record struct Block(double X0, double Y0, double X1, double Y1);
