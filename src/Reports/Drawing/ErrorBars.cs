using D2DActors.Reports.Figures;
using OxyPlot;
using OxyPlot.Series;

namespace D2DActors.Reports.Drawing;

/// <summary>
/// Whiskers at y ± the half-width. Unlike OxyPlot's own, one that reaches zero on a log axis runs off its edge.
/// </summary>
internal sealed class ErrorBars(OxyColor colour, IReadOnlyList<FigurePoint> points) : XYAxisSeries
{
    private const double CapReach = 3.5;

    public override void Render(IRenderContext rc)
    {
        ScreenVector cap = YAxis.IsVertical() ? new(CapReach, 0) : new(0, CapReach);
        foreach (FigurePoint point in points)
        {
            if (point.HalfWidth is double halfWidth and > 0 and < PlotAxes.Largest)
            {
                double least = YAxis.IsLogarithmic() ? YAxis.Minimum / 2 : double.MinValue;
                ScreenPoint low = Transform(new DataPoint(point.X, Math.Max(least, point.Y - halfWidth)));
                ScreenPoint high = Transform(new DataPoint(point.X, point.Y + halfWidth));
                rc.DrawLine(
                    [low - cap, low + cap, low, high, high - cap, high + cap],
                    colour,
                    1.2,
                    EdgeRenderingMode.PreferGeometricAccuracy,
                    null,
                    LineJoin.Bevel);
            }
        }
    }
}
