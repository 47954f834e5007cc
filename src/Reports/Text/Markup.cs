using System.Net;
using System.Text;

namespace D2DActors.Reports.Text;

/// <summary>Keeps users' text as text in HTML and SVG.</summary>
internal static class Markup
{
    public static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));

    /// <summary>One line that XML can hold: white space becomes a space, and other control characters U+FFFD.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune switch
    {
        { Value: '\t' or '\n' or '\r' } => new Rune(' '),
        { Value: 0xFFFE or 0xFFFF } => Rune.ReplacementChar,
        _ => Rune.IsControl(rune) ? Rune.ReplacementChar : rune,
    }));
}
