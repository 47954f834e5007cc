using System.Buffers;
using System.Globalization;

namespace D2DActors.Inputs.Tables;

/// <summary>A number as a logger or a spreadsheet wrote it, and what its spelling leaves open.</summary>
/// <param name="Mark">Null for a number without one.</param>
/// <param name="MayBeThousands">The mark could as well group thousands, as in 1,234.</param>
/// <param name="Unit">Written after the number, or null.</param>
internal readonly record struct CellNumber(double Value, DecimalMark? Mark, bool MayBeThousands, string? Unit)
{
    private const int LongestNumber = 400;

    /// <summary>Longer units first, since dBm starts with dB.</summary>
    private static readonly string[] Units = ["dBm", "dBW", "dBi", "dB", "mW", "W"];

    private static readonly SearchValues<char> Mantissa = SearchValues.Create("0123456789.,'\u2019\u00A0\u202F\u2009");

    /// <summary>The power unit that the text is, in any letter case and with or without brackets; null if it is none.</summary>
    public static string? UnitOf(ReadOnlySpan<char> text)
    {
        text = text is ['(', .., ')'] or ['[', .., ']'] ? text[1..^1] : text;
        foreach (string unit in Units)
        {
            if (text.Equals(unit, StringComparison.OrdinalIgnoreCase))
            {
                return unit;
            }
        }

        return null;
    }

    /// <summary>Null unless the whole cell is a finite number.</summary>
    public static CellNumber? Parse(ReadOnlySpan<char> cell, DecimalMark? declared = null)
    {
        if (cell.Length is 0 or > LongestNumber)
        {
            return null;
        }

        bool isNegative = IsMinus(cell[0]);
        ReadOnlySpan<char> unsigned = isNegative || cell[0] == '+' ? cell[1..] : cell;
        ReadOnlySpan<char> mantissa = (unsigned.IndexOfAnyExcept(Mantissa) is >= 0 and int end ? unsigned[..end] : unsigned).TrimEnd();
        ReadOnlySpan<char> exponent = ExponentAt(unsigned[mantissa.Length..]);
        ReadOnlySpan<char> suffix = unsigned[(mantissa.Length + exponent.Length)..].TrimStart();
        string? unit = suffix.IsEmpty ? null : UnitOf(suffix);
        int markAt = MarkIn(mantissa, declared);
        ReadOnlySpan<char> whole = markAt < 0 ? mantissa : mantissa[..markAt], fraction = markAt < 0 ? [] : mantissa[(markAt + 1)..];
        if ((unit is null && !suffix.IsEmpty) || mantissa is [.., ','] || !IsDigits(fraction)
            || !(IsDigits(whole) || IsGrouped(whole, markAt < 0 ? null : mantissa[markAt], declared))
            || ValueOf(whole, fraction, exponent) is not double value)
        {
            return null;
        }

        bool mayBeThousands = declared is null && fraction.Length == 3 && exponent.IsEmpty && whole is [not '0', ..] and { Length: <= 3 };
        DecimalMark? mark = markAt < 0 ? null : mantissa[markAt] == ',' ? DecimalMark.Comma : DecimalMark.Point;

        // Subtracting keeps -0 equal to 0, bit for bit.
        return new CellNumber(isNegative ? 0 - value : value, mark, mayBeThousands, unit);
    }

    public static bool IsMinus(char character) => character is '-' or '\u2212' or '\u2013' or '\u2010' or '\u2011' or '\uFF0D';

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static int MarkIn(ReadOnlySpan<char> mantissa, DecimalMark? declared) =>
        declared is null ? mantissa.LastIndexOfAny('.', ',') : mantissa.LastIndexOf(declared == DecimalMark.Comma ? ',' : '.');

    private static ReadOnlySpan<char> ExponentAt(ReadOnlySpan<char> text)
    {
        if (text is not ['e' or 'E', _, ..])
        {
            return [];
        }

        int digitsAt = text[1] == '+' || IsMinus(text[1]) ? 2 : 1;
        int digits = text[digitsAt..].IndexOfAnyExceptInRange('0', '9') is >= 0 and int count ? count : text.Length - digitsAt;
        return digits == 0 ? [] : text[..(digitsAt + digits)];
    }

    /// <summary>Groups of three, set apart by one character that is not the decimal mark.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char? mark, DecimalMark? declared)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char separator = whole[first];
        bool isValid = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0 && separator != mark
            && (separator, declared) is not (('.', DecimalMark.Point) or (',', DecimalMark.Comma));
        for (int at = first; isValid && at < whole.Length; at += 4)
        {
            isValid = whole[at] == separator && IsDigits(whole.Slice(at + 1, 3));
        }

        return isValid;
    }

    private static double? ValueOf(ReadOnlySpan<char> whole, ReadOnlySpan<char> fraction, ReadOnlySpan<char> exponent)
    {
        Span<char> plain = stackalloc char[whole.Length + 1 + fraction.Length + exponent.Length];
        int length = 0;
        foreach (char digit in whole)
        {
            plain[length] = digit;
            length += char.IsAsciiDigit(digit) ? 1 : 0;
        }

        plain[length++] = '.';
        fraction.CopyTo(plain[length..]);
        length += fraction.Length;
        foreach (char character in exponent)
        {
            plain[length++] = IsMinus(character) ? '-' : character;
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
    }
}
