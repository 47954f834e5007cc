using System.Buffers;
using System.Text.RegularExpressions;
using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// Splits the lines that loggers write, with runs of spaces or as "Node A: -56". A CSV library cannot, since it knows
/// only fixed delimiters.
/// </summary>
internal static partial class LogSplitter
{
    /// <summary>Such as "(dBm)" or "[m/s]".</summary>
    private const int LongestBracketedUnit = 6;

    private static readonly SearchValues<char> PlainSpaces = SearchValues.Create(" \t");
    private static readonly SearchValues<char> OtherSpaces =
        SearchValues.Create("\u00A0\u2002\u2003\u2007\u2009\u202F\u3000");

    public static void Split(ReadOnlySpan<char> line, Delimiter delimiter, Row row)
    {
        line = UserText.Trim(line);
        bool hasSpacedColon = delimiter == Delimiter.Colon && SpacedColon().IsMatch(line);

        // Beside plain spaces, a no-break space is a part of its cell, as in a name or between thousands.
        SearchValues<char> spaces = line.ContainsAny(PlainSpaces) ? PlainSpaces : OtherSpaces;
        for (int start = 0, end; start <= line.Length; start = end + 1)
        {
            while (start < line.Length && UserText.IsPadding(line[start]))
            {
                start++;
            }

            int quoted = QuotedLength(line[start..]);
            ReadOnlySpan<char> rest = line[(start + quoted)..];
            int length = delimiter switch
            {
                Delimiter.Spaces => rest.IndexOfAny(spaces),
                Delimiter.Aligned => WideGap(rest),
                Delimiter.Colon when hasSpacedColon => SpacedMark(rest),
                Delimiter.Colon when start + quoted == 0 => TightColon(rest),
                _ => -1,
            };
            end = length < 0 ? line.Length : start + quoted + length;
            Add(UserText.Trim(line[start..end]), quoted, delimiter, row);
        }
    }

    private static void Add(ReadOnlySpan<char> cell, int quotedLength, Delimiter delimiter, Row row)
    {
        if (quotedLength > 0 && quotedLength == cell.Length)
        {
            row.Add(cell[1..^1].ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
        }
        else if (delimiter is Delimiter.Spaces or Delimiter.Aligned
            && row.Count > 0
            && IsUnit(cell, row[row.Count - 1]))
        {
            row.AddToLast(cell);
        }
        else
        {
            row.Add(cell);
        }
    }

    /// <summary>With both quotes; 0 unless the text starts with a quoted part.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = Quoted().EnumerateMatches(text);
        return text is ['"', ..] && matches.MoveNext() ? matches.Current.Length : 0;
    }

    private static int WideGap(ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = TabOrTwoSpaces().EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Index : -1;
    }

    /// <summary>
    /// In "RSSI: -56, SNR: 7" every mark with a space after it ends a cell. Those in 12:30 and -56,5 don't.
    /// </summary>
    private static int SpacedMark(ReadOnlySpan<char> text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at..] is [':'] || (text[at..] is [':' or ',' or ';', char next, ..] && char.IsWhiteSpace(next)))
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>The colon of "Node A:-56", unless it belongs to a time of day.</summary>
    private static int TightColon(ReadOnlySpan<char> text)
    {
        int last = text.LastIndexOf(':');
        bool hasDigitAfter = last > 0 && text[last..] is [_, >= '0' and <= '9', ..];
        bool isTime = hasDigitAfter && (char.IsAsciiDigit(text[0]) || text.IndexOf(':') < last);
        return isTime ? -1 : last;
    }

    /// <summary>"-56 dBm" and "RSSI (dBm)" are one cell each, though a space runs through them.</summary>
    private static bool IsUnit(ReadOnlySpan<char> word, ReadOnlySpan<char> before)
    {
        if (word is not (['(', .., ')'] or ['[', .., ']']))
        {
            return PowerUnits.IsCertain(word) && CellNumber.Parse(before) is { Unit: null };
        }

        bool isAfterName = before is [.., not (')' or ']')] && char.IsLetter(before[0]);
        return isAfterName && word.Length <= LongestBracketedUnit && char.IsLetter(word[1]);
    }

    /// <summary>Two quotes in a row stand for one.</summary>
    [GeneratedRegex("^\"(?>(?:[^\"]+|\"\")*)\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@":\s")]
    private static partial Regex SpacedColon();

    [GeneratedRegex(@"\t|  ")]
    private static partial Regex TabOrTwoSpaces();
}
