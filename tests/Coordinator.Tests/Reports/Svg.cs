using System.Globalization;
using System.Xml.Linq;
using D2DActors.Reports.Drawing;
using D2DActors.Reports.Figures;

namespace D2DActors.Coordinator.Tests.Reports;

/// <summary>Reads a drawn figure back as a reader would: by holding its marks against the labels of its axes.</summary>
internal sealed class Svg(Figure figure)
{
    /// <summary>A label's baseline is this far below its tick.</summary>
    private const double BaselinePixels = 0.35 * 14;

    private readonly XElement _root = XElement.Parse(figure.ToSvg());

    public string[] Texts => [.. All("text").Select(text => text.Value)];

    public double Height => Number(_root.Attribute("height")!.Value);

    public IEnumerable<XElement> All(string name) =>
        _root.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>Shapes of one colour, given as "r,g,b", inside the plot and so not in the legend.</summary>
    public IEnumerable<XElement> Marks(string name, string colour) =>
        All(name).Where(shape =>
            shape.Parent!.Name.LocalName == "g"
                && ((string?)shape.Attribute("style"))?.Contains($"rgb({colour})", StringComparison.Ordinal) == true);

    public (double X, double Y) PlaceOf(string label) => PlaceOf(All("text").Single(text => text.Value == label));

    public static (double X, double Y) PlaceOf(XElement text) =>
        Point(text.Attribute("transform")!.Value.Split('(', ')')[1]);

    /// <summary>The value at a height, from two labels of a linear vertical axis.</summary>
    public double ValueAtY(double y, string low, string high) =>
        Between(y + BaselinePixels, PlaceOf(low).Y, PlaceOf(high).Y, low, high);

    public double ValueAtX(double x, string low, string high) => Between(x, PlaceOf(low).X, PlaceOf(high).X, low, high);

    public static (double X, double Y)[] Points(XElement line) =>
        [.. line.Attribute("points")!.Value.Split(' ').Select(Point)];

    private static double Between(double place, double lowPlace, double highPlace, string low, string high) =>
        Number(low) + ((Number(high) - Number(low)) * (place - lowPlace) / (highPlace - lowPlace));

    private static (double X, double Y) Point(string text) => (Number(text.Split(',')[0]), Number(text.Split(',')[1]));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
