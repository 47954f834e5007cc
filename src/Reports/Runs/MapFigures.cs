using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Topology;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;
using OxyPlot;

namespace D2DActors.Reports.Runs;

/// <summary>
/// A layout's map. Beyond a few hundred pairs a link is shorter than a pixel, so the links are then drawn only around
/// the eNB, and an overview gives the whole area in squares.
/// </summary>
internal sealed class MapFigures
{
    private const int MaxLinks = 300;
    private const int MaxSquaresAcross = 32;
    private const int PairsInSquare = 12;
    private const string SilentColour = "#BBBBBB";

    /// <summary>Steps of the viridis scale, which reads in grey too. The lowest rate comes first.</summary>
    private static readonly string[] Colours = ["#440154", "#3B528B", "#21918C", "#5EC962", "#E3C800"];

    private readonly SiteMap _map;
    private readonly RunResult _result;

    private MapFigures(Scenario scenario, RunResult result) => (_map, _result) = (SiteMap.Of(scenario), result);

    private FigureSeries Enb => new("eNB", [At(_map.Enb)])
    {
        Style = SeriesStyle.Markers,
        Look = new("#D55E00", MarkerType.Triangle),
        MarkerSize = 8,
    };

    /// <summary>None without a layout.</summary>
    public static Figure[] Of(Scenario scenario, RunResult result)
    {
        if (scenario.Layout is null)
        {
            return [];
        }

        var maps = new MapFigures(scenario, result);
        return scenario.Pairs <= MaxLinks ? [maps.Links()] : [maps.Overview(), maps.Links()];
    }

    private static FigurePoint At(Point point) => new(point.X, point.Y);

    /// <summary>With one scale on both axes.</summary>
    private static Figure Map(string name, string title, FigureSeries[] series, double margin)
    {
        FigurePoint[] points = [.. series.SelectMany(one => one.Points)];
        (double left, double right) = (points.Min(point => point.X), points.Max(point => point.X));
        (double bottom, double top) = (points.Min(point => point.Y), points.Max(point => point.Y));
        double reach = (0.52 * Math.Max(right - left, top - bottom)) + margin;
        FigureAxis Around(string label, double middle) =>
            new(label, "m") { Minimum = middle - reach, Maximum = middle + reach };

        return new(name, title, Around("x", (left + right) / 2), Around("y", (bottom + top) / 2))
        {
            Series = series,
            IsSquare = true,
        };
    }

    /// <summary>A series for each range of rates. All but that of 0 hold about equally many items.</summary>
    private static IEnumerable<FigureSeries> ByRate((double Mbps, FigurePoint[] Points)[] items, SeriesStyle style)
    {
        double[] rates = [.. items.Select(item => item.Mbps).Where(rate => rate > 0).DefaultIfEmpty(1).Order()];
        double[] edges =
            [.. Enumerable.Range(0, Colours.Length).Select(step => rates[step * rates.Length / Colours.Length])];
        return items
            .GroupBy(item => Array.FindLastIndex(edges, edge => edge <= item.Mbps))
            .OrderBy(range => range.Key)
            .Select(range => new FigureSeries(
                RangeName(range.Min(item => item.Mbps), range.Max(item => item.Mbps)),
                [.. range.SelectMany(item => item.Points)])
            {
                Style = style,
                Look = new(range.Key < 0 ? SilentColour : Colours[range.Key]),
            });
    }

    private static string RangeName(double least, double most) =>
        string.Join(" to ", new[] { least, most }.Select(rate => Numbers.Measured(rate, digits: 2)).Distinct())
        + $" {Units.Mbps}";

    private double MbpsOf(int pair) => _map.Radio.ToMbps(_result.Pairs[pair].Rate);

    private Figure Links()
    {
        LinkPosition[] links = _map.Links;
        double FromEnb(int pair) =>
            Math.Max(Math.Abs(links[pair].TxX - _map.Enb.X), Math.Abs(links[pair].TxY - _map.Enb.Y));
        int[] shown = [.. Enumerable.Range(0, links.Length).OrderBy(FromEnb).Take(MaxLinks)];
        var marks = new SenderMarks(
            [.. _result.LastAllocation.IntersectBy(shown, sender => sender.Pair)],
            _map.Radio.Subchannels,
            isCrowded: shown.Length >= MaxLinks / 2);
        IEnumerable<FigureSeries> ranges = ByRate(
            [.. shown.Select(pair => (MbpsOf(pair), new[] { At(links[pair].Sender), At(links[pair].Receiver) }))],
            SeriesStyle.Links);
        IEnumerable<FigureSeries> senders = marks.Series(pair => At(links[pair].Sender));
        string part = shown.Length < links.Length
            ? $" These are the {MaxLinks} of {Numbers.Count(links.Length, "pair")} nearest to the eNB."
            : "";
        return Map("map", "The links and their rates", [.. senders, .. ranges, Enb], margin: 1) with
        {
            Caption = "Each link runs from a dot, its sender, to its receiver. Its colour is its mean rate."
                + marks.Caption + part,
        };
    }

    private Figure Overview()
    {
        LinkPosition[] links = _map.Links;
        (double left, double bottom) = (links.Min(link => link.TxX), links.Min(link => link.TxY));
        double extent = Math.Max(1, Math.Max(links.Max(link => link.TxX) - left, links.Max(link => link.TxY) - bottom));
        int across = Math.Min(MaxSquaresAcross, (int)Math.Sqrt((double)links.Length / PairsInSquare));
        double side = extent / across;
        double Middle(double place, double from) =>
            from + (side * (Math.Min(across - 1, Math.Floor((place - from) / side)) + 0.5));

        (double, FigurePoint[])[] squares =
        [
            .. Enumerable.Range(0, links.Length)
                .GroupBy(pair => new FigurePoint(Middle(links[pair].TxX, left), Middle(links[pair].TxY, bottom)))
                .Select(square => (square.Average(MbpsOf), new[] { square.Key })),
        ];
        IEnumerable<FigureSeries> ranges =
            ByRate(squares, SeriesStyle.Squares).Select(range => range with { SquareSide = side });
        return Map("map-overview", "The rates over the whole area", [.. ranges, Enb], margin: side / 2) with
        {
            Caption = "The mean rate of the pairs whose sender is in each square of "
                + $"{Numbers.Measured(side, digits: 3)} m.",
        };
    }
}
