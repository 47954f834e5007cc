using System.Collections.Immutable;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;
using D2DActors.Theory;

namespace D2DActors.Reports.Optima;

/// <summary>The plot of two-pair stability regions, which `region` and `reproduce` share.</summary>
internal static class RegionFigure
{
    /// <summary>A boundary with this label is drawn dashed and grey.</summary>
    public const string Unconstrained = "no interference limit";

    public static Figure Of(
        string name,
        string title,
        string caption,
        params (string Label, ImmutableArray<RatePair> Boundary)[] regions) =>
        new(name, title, AxisOf("1"), AxisOf("2"))
        {
            Caption = caption,
            Series = [.. regions.Select(region => LineOf(region.Label, region.Boundary))],
        };

    public static FigureAxis AxisOf(string pairName) => new($"Rate of pair {pairName}", Units.Rate) { Minimum = 0 };

    private static FigureSeries LineOf(string label, ImmutableArray<RatePair> boundary) =>
        new(label, [.. boundary.Select(point => new FigurePoint(point.X1, point.X2))])
        {
            Style = SeriesStyle.Line,
            IsDashed = label == Unconstrained,
            Look = label == Unconstrained ? Palette.Neutral : null,
        };
}
