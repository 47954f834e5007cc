using System.Buffers;
using System.Globalization;

namespace D2DActors.Inputs.Cells;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A number as a logger or a spreadsheet wrote it, and what its spelling leaves open.</summary>
/// <param name="Mark">Null for a number without one.</param>
/// <param name="MayBeThousands">The mark could as well group thousands, as in 1,234.</param>
/// <param name="Unit">Written after the number, or null.</param>
internal readonly record struct CellNumber(double Value, DecimalMark? Mark, bool MayBeThousands, string? Unit)
{
    private const int LongestNumber = 400;
    private const int GroupDigits = 3;

    /// <summary>Digits, decimal marks, and the apostrophes and narrow spaces that group thousands.</summary>
    private static readonly SearchValues<char> Mantissa = SearchValues.Create("0123456789.,'\u2019\u00A0\u202F\u2009");

    /// <summary>Null unless the whole cell is a finite number.</summary>
    public static CellNumber? Parse(ReadOnlySpan<char> cell, DecimalMark? declared = null)
    {
        if (cell.Length is 0 or > LongestNumber)
        {
            return null;
        }

        ReadOnlySpan<char> unsigned = WithoutSign(cell);
        int end = unsigned.IndexOfAnyExcept(Mantissa);
        ReadOnlySpan<char> mantissa = (end < 0 ? unsigned : unsigned[..end]).TrimEnd();
        ReadOnlySpan<char> exponent = ExponentAt(unsigned[mantissa.Length..]);
        ReadOnlySpan<char> suffix = unsigned[(mantissa.Length + exponent.Length)..].TrimStart();
        string? unit = suffix.IsEmpty ? null : PowerUnits.Parse(suffix);
        if ((unit is null && !suffix.IsEmpty) || mantissa is [.., ','])
        {
            return null;
        }

        int markAt = MarkIn(mantissa, declared);
        char? markSign = markAt < 0 ? null : mantissa[markAt];
        ReadOnlySpan<char> whole = markAt < 0 ? mantissa : mantissa[..markAt];
        ReadOnlySpan<char> fraction = markAt < 0 ? [] : mantissa[(markAt + 1)..];
        bool hasValidDigits = IsDigits(fraction) && (IsDigits(whole) || IsGrouped(whole, markSign, declared));
        if (!hasValidDigits || ValueOf(whole, fraction, exponent) is not double value)
        {
            return null;
        }

        bool isFirstGroup = whole is [not '0', ..] && whole.Length <= GroupDigits;
        bool mayBeThousands = declared is null && isFirstGroup && fraction.Length == GroupDigits && exponent.IsEmpty;
        DecimalMark? mark = markSign switch { null => null, ',' => DecimalMark.Comma, _ => DecimalMark.Point };

        // Subtracting keeps -0 equal to 0, bit for bit.
        return new CellNumber(IsMinus(cell[0]) ? 0 - value : value, mark, mayBeThousands, unit);
    }

    /// <summary>Null unless the cell is an infinity, as programs print the logarithm of 0.</summary>
    public static CellNumber? ParseInfinity(ReadOnlySpan<char> cell)
    {
        string[] words = cell.Length > LongestNumber ? [] : WithoutSign(cell).ToString().Split(' ');
        string? unit = words is [_, string suffix] ? PowerUnits.Parse(suffix) : null;
        if (words.Length != (unit is null ? 1 : 2)
            || words[0].ToLowerInvariant() is not ("inf" or "infinity" or "∞" or ".inf" or "1.#inf"))
        {
            return null;
        }

        double value = IsMinus(cell[0]) ? double.NegativeInfinity : double.PositiveInfinity;
        return new CellNumber(value, Mark: null, MayBeThousands: false, unit);
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) => Parse(cell) is not null;

    /// <summary>The hyphen, and the signs that word processors put in its place.</summary>
    public static bool IsMinus(char sign) => sign is '-' or '\u2212' or '\u2013' or '\u2010' or '\u2011' or '\uFF0D';

    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text) =>
        !text.IsEmpty && (text[0] == '+' || IsMinus(text[0])) ? text[1..] : text;

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static int MarkIn(ReadOnlySpan<char> mantissa, DecimalMark? declared) => declared switch
    {
        DecimalMark.Comma => mantissa.LastIndexOf(','),
        DecimalMark.Point => mantissa.LastIndexOf('.'),
        _ => mantissa.LastIndexOfAny('.', ','),
    };

    private static ReadOnlySpan<char> ExponentAt(ReadOnlySpan<char> text)
    {
        if (text is not ['e' or 'E', _, ..])
        {
            return [];
        }

        ReadOnlySpan<char> fromDigits = WithoutSign(text[1..]);
        ReadOnlySpan<char> rest = fromDigits.TrimStart("0123456789");
        return rest.Length == fromDigits.Length ? [] : text[..^rest.Length];
    }

    /// <summary>Groups of three, set apart by one character that is not the decimal mark.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char? mark, DecimalMark? declared)
    {
        const int Step = 1 + GroupDigits;
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char separator = whole[first];
        bool isMark =
            separator == mark || (separator, declared) is ('.', DecimalMark.Point) or (',', DecimalMark.Comma);
        bool isValid =
            !isMark && first is >= 1 and <= GroupDigits && whole[0] != '0' && (whole.Length - first) % Step == 0;
        for (int at = first; isValid && at < whole.Length; at += Step)
        {
            isValid = whole[at] == separator && IsDigits(whole.Slice(at + 1, GroupDigits));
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
        bool isNumber = double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}
