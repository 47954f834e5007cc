using System.Collections.Immutable;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Html;
using D2DActors.Reports.Text;
using D2DActors.Theory;

namespace D2DActors.Reports.Optima;

/// <summary>The two boundaries, as the terminal, the report and the CSV show them.</summary>
internal sealed record Regions(
    ImmutableArray<string> Names, string Limits, ImmutableArray<RatePair> Limited, ImmutableArray<RatePair> Free)
{
    public string Title => $"Stability region of pairs {Names[0]} and {Names[1]}";

    public string[] Header => [$"Largest ({Units.Rate})", Limits, RegionFigure.Unconstrained];

    public string Conclusion => Area(Free) > 0
        ? $"At {Limits} the region keeps {Numbers.Percent(Area(Limited) / Area(Free))} of the area that it has without "
            + "interference limits."
        : "The region has no area, because a pair's direct gain is always 0.";

    public string[][] Rows() =>
    [
        Row($"Rate of pair {Names[0]}", point => point.X1),
        Row($"Rate of pair {Names[1]}", point => point.X2),
        Row("Sum rate", point => point.X1 + point.X2),
    ];

    public IEnumerable<object?[]> CsvRows() =>
    [
        .. Limited.Select(point => new object?[] { "boundary", point.X1, point.X2 }),
        .. Free.Select(point => new object?[] { "unconstrained", point.X1, point.X2 }),
    ];

    public HtmlReport Report(IEnumerable<string> warnings)
    {
        const string Caption =
            "Some scheduler keeps both queues stable at any rates below a line, and none does above it.";
        Figure figure = RegionFigure.Of(
            "region", "The boundary", Caption, (Limits, Limited), (RegionFigure.Unconstrained, Free));
        return new HtmlReport(Title, Conclusion)
            .Warnings(warnings)
            .Figure(figure with { X = RegionFigure.AxisOf(Names[0]), Y = RegionFigure.AxisOf(Names[1]) })
            .Table(Header, Rows());
    }

    private string[] Row(string name, Func<RatePair, double> valueOf) =>
        [name, Numbers.Measured(Limited.Max(valueOf)), Numbers.Measured(Free.Max(valueOf))];

    private static double Area(ImmutableArray<RatePair> boundary) =>
        boundary.Zip(boundary.Skip(1), (left, right) => (right.X1 - left.X1) * (left.X2 + right.X2) / 2).Sum();
}
