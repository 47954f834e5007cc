using OxyPlot;

namespace D2DActors.Reports.Drawing;

/// <summary>
/// OxyPlot's SVG writer with its text put right. Left alone, it measures text at three quarters of its size and Greek
/// letters at no width, so labels collide; and it aligns by dominant-baseline, which SVG-to-PDF converters often
/// ignore.
/// </summary>
internal sealed class SvgCanvas(Stream stream, double width, double height)
    : SvgRenderContext(
        stream, width, height, isDocument: false, new PdfRenderContext(width, height, OxyColors.White), OxyColors.White)
{
    public const string FontFamily = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    private const double LineHeight = 1.2;
    private const double BaselineBelowMiddle = 0.35;
    private const double PixelsPerPoint = 96.0 / 72;

    /// <summary>A Linux server often has only DejaVu Sans, which is this much wider than Helvetica.</summary>
    private const double WidestFont = 1.16;

    public static double WidthOf(string text, double fontSize)
    {
        using var ruler = new SvgCanvas(Stream.Null, 1, 1);
        return ruler.MeasureText(text, FontFamily, fontSize, FontWeights.Normal).Width;
    }

    /// <summary>The font size, made smaller if the text would be longer than <paramref name="room"/>.</summary>
    public static double SizeToFit(string text, double fontSize, double room) =>
        Math.Min(fontSize, Math.Floor(fontSize * room / WidthOf(text, fontSize)));

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
        {
            return OxySize.Empty;
        }

        // Only Latin widths are known. Greek is about as wide as an "o", and East Asian letters as an "@".
        string latin = string.Concat(
            text.Select(letter => letter switch { <= '~' => letter, < '\u2E80' => 'o', _ => '@' }));
        return new OxySize(
            WidestFont * base.MeasureText(latin, "Arial", fontSize * PixelsPerPoint, fontWeight).Width,
            fontSize * LineHeight);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor c, string fontFamily, double fontSize, double fontWeight,
        double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        double toMiddle = valign switch
        {
            VerticalAlignment.Top => LineHeight / 2,
            VerticalAlignment.Bottom => -LineHeight / 2,
            _ => 0,
        };
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(rotate));
        ScreenPoint baseline = p + (new ScreenVector(-sine, cosine) * (fontSize * (toMiddle + BaselineBelowMiddle)));
        base.DrawText(
            baseline, text, c, FontFamily, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, maxSize);
    }
}
