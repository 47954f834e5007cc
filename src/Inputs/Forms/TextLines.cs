using System.Text.RegularExpressions;
using D2DActors.Inputs.Files;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// The lines of a text table from <c>skip</c> to <c>last_line</c>, without a terminal's colour codes.
/// </summary>
internal sealed partial class TextLines
{
    public const string CommentMarkers = "#%/";

    private const char Escape = '\u001B';

    private readonly LineReader _lines;
    private readonly long _lastLine;

    public TextLines(TextFile file, TableOptions options, long skip)
    {
        (_lines, _lastLine) = (new LineReader(file), options.LastLine ?? long.MaxValue);
        while (Place.Line < skip && _lines.TryRead(out _))
        {
        }
    }

    /// <summary>The line last read.</summary>
    public Place Place => _lines.Place;

    /// <summary>The lines that are neither blank nor comments, trimmed.</summary>
    public static IEnumerable<(Place Place, string Text)> Content(TextFile file, TableOptions options)
    {
        var lines = new TextLines(file, options, options.Skip);
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            if (!IsComment(line))
            {
                yield return (lines.Place, UserText.Trim(line).ToString());
            }
        }
    }

    public static bool IsComment(ReadOnlySpan<char> line) => UserText.Trim(line) switch
    {
        ['%', ..] or ['/', '/', ..] => true,
        ['#', .. var rest] => !StartsWithErrorValue(rest),
        _ => false,
    };

    /// <param name="line">Valid until the next call.</param>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        line = [];
        if (Place.Line >= _lastLine || !_lines.TryRead(out line))
        {
            return false;
        }

        // Between quotes, even a colour code is the user's own text.
        if (line.Contains(Escape) && (line[0] == Escape || !line.Contains('"')))
        {
            line = ColourCode().Replace(line.ToString(), "");
        }

        return true;
    }

    /// <summary>Passes over blank lines, and over the zero bytes that a power cut leaves in a log.</summary>
    public bool TryReadFilled(out ReadOnlySpan<char> line)
    {
        while (TryRead(out line))
        {
            if (UserText.Trim(line).ContainsAnyExcept('\0'))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A spreadsheet's #N/A or #DIV/0! is a cell, and must not vanish as a comment.</summary>
    private static bool StartsWithErrorValue(ReadOnlySpan<char> afterHash)
    {
        int end = afterHash.IndexOfAny(",;\t| ");
        return (end < 0 ? afterHash : afterHash[..end]) is "N/A" or "NV" or [>= 'A' and <= 'Z', .., '!' or '?'];
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex ColourCode();
}
