using System.Xml.Linq;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Drawing;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Text;

namespace D2DActors.Coordinator.Tests.Reports;

public sealed class FigureTests
{
    private const string Orange = "230,159,0";
    private const string Blue = "0,114,178";

    private static readonly Figure Empty = new("plot", "A plot", new("V"), new("Sum rate", Units.Rate));

    [Fact]
    public void An_error_bar_reaches_one_half_width_to_each_side()
    {
        var svg = new Svg(
            Empty with
            {
                Y = Empty.Y with { Minimum = 0, Maximum = 100 },
                Series = [new("irds", [new(1, 50, 12)]) { Style = SeriesStyle.Markers }],
            });

        double[] values =
        [
            .. svg.Marks("polyline", Orange).SelectMany(Svg.Points).Select(point => svg.ValueAtY(point.Y, "20", "80")),
        ];

        Assert.Equal(38, values.Min(), 0.05);
        Assert.Equal(62, values.Max(), 0.05);
        Assert.Contains("Sum rate (nats/channel use)", svg.Texts);
    }

    [Fact]
    public void Bars_start_at_zero_and_stack_beside_their_category()
    {
        var svg = new Svg(Empty with
        {
            X = new("Case") { Categories = ["first", "second"] },
            Series =
            [
                new("irds", [new(1, 70)]) { Style = SeriesStyle.Bars },
                new("cads-uniform", [new(1, 25)]) { Style = SeriesStyle.Bars },
            ],
        });

        (double, double) Extent(XElement bar) => (
            Math.Round(svg.ValueAtX((double)bar.Attribute("x")!, "20", "80"), 2) + 0,
            Math.Round(svg.ValueAtX((double)bar.Attribute("x")! + (double)bar.Attribute("width")!, "20", "80"), 2));

        XElement lower = svg.Marks("rect", Orange).Single();
        Assert.Equal((0, 70), Extent(lower));
        Assert.Equal((70, 95), Extent(svg.Marks("rect", Blue).Single()));
        Assert.InRange(svg.PlaceOf("second").Y - (double)lower.Attribute("y")!, 0, (double)lower.Attribute("height")!);
    }

    [Theory]
    [InlineData(10, 1000, "10 20 50 100 200 500 1,000")]
    [InlineData(1e5, 1e7, "100,000 1,000,000 10,000,000")]
    [InlineData(10, 1e6, "10 100 1,000 10,000 100,000 1,000,000")]
    public void A_log_axis_is_labelled_at_round_numbers(double from, double to, string labels)
    {
        var svg = new Svg(
            Empty with { X = new("N") { IsLogarithmic = true }, Series = [new("a", [new(from, 1), new(to, 2)])] });

        double row = svg.PlaceOf(labels.Split(' ')[0]).Y;
        Assert.Equal(
            labels.Split(' '), svg.All("text").Where(text => Svg.PlaceOf(text).Y == row).Select(text => text.Value));
    }

    [Fact]
    public void A_long_legend_keeps_every_entry_and_makes_the_image_taller()
    {
        FigureSeries[] series =
        [
            .. Enumerable.Range(0, 30)
                .Select(index => new FigureSeries($"gamma = {index}, cads-uniform", [new(index, 1)])),
        ];

        var svg = new Svg(Empty with { Series = series });

        Assert.Superset(series.Select(one => one.Name).ToHashSet(), svg.Texts.ToHashSet());
        Assert.True(svg.Height > new Svg(Empty).Height + 150);
    }

    [Fact]
    public void Names_stay_text_in_the_SVG_and_in_its_CSV()
    {
        using var d2d = new D2d();
        Figure figure = Empty with
        {
            X = new("Pair") { Categories = ["=1+1", "a_{b}^{c", "bell\a", "<b>, \"x\""] },
            Series =
            [
                new(
                    "@sum",
                    [new(0, 0.25, 0.5), new(1, -1e-20), new(2, double.NaN), new(3, 3)]) { Style = SeriesStyle.Bars },
            ],
        };

        figure.SaveTo(d2d.Folder);

        Assert.Superset(
            new HashSet<string> { "=1+1", "a_{b}^{c", "bell\uFFFD", "<b>, \"x\"" },
            XElement.Parse(d2d.Read("plot.svg")).Descendants()
                .Select(text => text.Value.Replace("\u2060", "", StringComparison.Ordinal)).ToHashSet());
        Assert.Equal(
            "series,Pair,Sum rate (nats/channel "
            + "use),ci95\n'@sum,'=1+1,0.25,0.5\n'@sum,a_{b}^{c,-1E-20,\n'@sum,bell\a,,\n'@sum,\"<b>, \"\"x\"\"\",3,\n",
            d2d.Read("plot.csv"));
    }

    [Fact]
    public void Every_scheduler_has_a_colour_of_its_own_that_no_other_series_takes()
    {
        string[] schedulers =
        [
            .. SchedulerCatalog.Names.Append(Palette.PaidCentralized).Select(Palette.Find).OfType<Look>()
                .Select(look => look.Colour),
        ];

        Assert.Equal(7, schedulers.Distinct().Count());
        Assert.Distinct(Enumerable.Range(0, 72).Select(Palette.At));
        Assert.Empty(schedulers.Intersect(Enumerable.Range(0, 72).Select(index => Palette.At(index).Colour)));
    }

    [Fact]
    public void Any_numbers_give_a_figure_with_every_label_inside_it()
    {
        double[] awkward =
            [0, 1, 1 + 1e-13, -3, 0.5, 1e-300, 1e-9, 2e6, 1e15, 1e99, 1e300, double.NaN, double.NegativeInfinity];
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            double Any() => awkward[random.Next(awkward.Length)];
            FigureAxis AnyAxis() =>
                new("Axis")
                {
                    IsLogarithmic = random.Next(3) == 0,
                    IsWhole = random.Next(3) == 0,
                    Minimum = random.Next(3) == 0 ? 0 : null,
                };
            FigureSeries AnySeries(int index) =>
                new(
                    $"s{index}",
                    [
                        .. Enumerable.Range(0, random.Next(4)).Select(_ => new FigurePoint(Any(), Any(), Any())),
                    ])
                { Style = (SeriesStyle)random.Next(4) };

            var svg = new Svg(new($"seed-{seed}", "Any", AnyAxis(), AnyAxis())
            {
                Series = [.. Enumerable.Range(0, random.Next(3)).Select(AnySeries)],
                Lines = [new("line", Any(), IsOnX: random.Next(2) == 0)],
            });

            Assert.Equal(2, svg.Texts.Count(text => text == "Axis"));
            Assert.All(
                svg.All("text").Select(Svg.PlaceOf),
                place => Assert.True(place.X is > 0 and < 640 && place.Y > 0 && place.Y < svg.Height, $"seed {seed}"));
            Assert.DoesNotContain(
                svg.All("g").Descendants().Attributes(),
                attribute =>
                    attribute.Value.Contains("NaN", StringComparison.Ordinal)
                        || attribute.Value.Contains("Infinity", StringComparison.Ordinal));
        }
    }
}
