using D2DActors.Reports.Figures;
using OxyPlot;
using OxyPlot.Series;

namespace D2DActors.Reports.Drawing;

/// <summary>The links of a map. The dot at the sender keeps a link in sight that is only a pixel long.</summary>
/// <param name="ends">A sender, its receiver, the next sender, and so on.</param>
internal sealed class LinkLines(OxyColor colour, IReadOnlyList<FigurePoint> ends) : XYAxisSeries
{
    private const double Thickness = 2.2;
    private const double DotRadius = 3;

    public override void Render(IRenderContext rc)
    {
        foreach (FigurePoint[] link in ends.Chunk(2))
        {
            Draw(rc, Transform(new DataPoint(link[0].X, link[0].Y)), Transform(new DataPoint(link[1].X, link[1].Y)));
        }
    }

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox) =>
        Draw(rc, new(legendBox.Left + DotRadius, legendBox.Center.Y), new(legendBox.Right, legendBox.Center.Y));

    private void Draw(IRenderContext canvas, ScreenPoint sender, ScreenPoint receiver)
    {
        const EdgeRenderingMode Smooth = EdgeRenderingMode.PreferGeometricAccuracy;
        canvas.DrawLine([sender, receiver], colour, Thickness, Smooth);
        canvas.DrawCircle(sender, DotRadius, colour, OxyColors.Undefined, 0, Smooth);
    }
}
