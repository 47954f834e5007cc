namespace D2DActors.Inputs.Tables;

/// <summary>
/// One row's cells, trimmed and unquoted, in a buffer that the next row reuses. A CSV library knows only fixed
/// delimiters, and loggers also write runs of spaces and "Node A: -56".
/// </summary>
internal sealed class Row(Delimiter delimiter)
{
    private readonly List<Range> _cells = [];
    private char[] _text = new char[256];
    private int _length;
    private bool _hasSpacedColon;

    public int Count => _cells.Count;

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int UsedCount { get; private set; }

    /// <summary>Empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < _cells.Count ? _text.AsSpan(_cells[column]) : [];

    /// <summary>Padding separates cells here, so no cell can be empty or span lines.</summary>
    private bool IsLoose => delimiter is Delimiter.Spaces or Delimiter.Aligned or Delimiter.None or Delimiter.Colon;

    public string[] ToArray() => [.. _cells.Select(cell => new string(_text.AsSpan(cell)))];

    /// <summary>False if a quoted cell goes on in the next line.</summary>
    public bool TrySplit(ReadOnlySpan<char> line)
    {
        _cells.Clear();
        (_length, UsedCount) = (0, 0);
        _text = _text.Length > line.Length ? _text : new char[2 * line.Length];
        line = IsLoose ? UserText.Trim(line) : line;
        _hasSpacedColon = delimiter == Delimiter.Colon && (line.Contains(": ", StringComparison.Ordinal) || line.Contains(":\t", StringComparison.Ordinal));
        for (int start = 0, end; start <= line.Length; start = end + 1)
        {
            start = SkipPadding(line, start);
            int close = start < line.Length && line[start] == '"' ? ClosingQuote(line, start) : start;
            if (close < 0 && !IsLoose)
            {
                return false;
            }

            end = CellEnd(line, Math.Max(start, close));
            ReadOnlySpan<char> cell = UserText.Trim(line[start..end]);
            bool isQuoted = close > start && start + cell.Length == close + 1;
            if (!isQuoted && cell.Contains('\n'))
            {
                return false;
            }

            Add(isQuoted ? UserText.Trim(cell[1..^1]) : cell, isQuoted);
        }

        return true;
    }

    private static int ClosingQuote(ReadOnlySpan<char> line, int open)
    {
        for (int at = open + 1; line[at..].IndexOf('"') is >= 0 and int offset; at += offset + 2)
        {
            if (line[(at + offset)..] is not ['"', '"', ..])
            {
                return at + offset;
            }
        }

        return -1;
    }

    private int SkipPadding(ReadOnlySpan<char> line, int at)
    {
        while (at < line.Length && UserText.IsPadding(line[at]) && (line[at] != '\t' || delimiter != Delimiter.Tab))
        {
            at++;
        }

        return at;
    }

    private int CellEnd(ReadOnlySpan<char> line, int from)
    {
        ReadOnlySpan<char> rest = line[from..];
        int length = delimiter switch
        {
            Delimiter.Comma => rest.IndexOf(','),
            Delimiter.Semicolon => rest.IndexOf(';'),
            Delimiter.Tab => rest.IndexOf('\t'),
            Delimiter.Pipe => rest.IndexOf('|'),
            Delimiter.Spaces => rest.IndexOfAny(' ', '\t'),
            Delimiter.Aligned => WideGap(rest),
            Delimiter.Colon => _hasSpacedColon ? SpacedMark(rest) : from == 0 ? TightColon(rest) : -1,
            _ => -1,
        };
        return length < 0 ? line.Length : from + length;
    }

    private static int WideGap(ReadOnlySpan<char> text) =>
        (int)Math.Min((uint)text.IndexOf('\t'), (uint)text.IndexOf("  ", StringComparison.Ordinal));

    /// <summary>In "RSSI: -56, SNR: 7" every mark with a space after it ends a cell. Those in 12:30:00 and -56,5 don't.</summary>
    private static int SpacedMark(ReadOnlySpan<char> text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at..] is [':'] or [':' or ',' or ';', ' ' or '\t', ..])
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
        bool isTime = last > 0 && last + 1 < text.Length && char.IsAsciiDigit(text[last + 1]) && (char.IsAsciiDigit(text[0]) || text.IndexOf(':') < last);
        return isTime ? -1 : last;
    }

    private void Add(ReadOnlySpan<char> cell, bool isQuoted)
    {
        int start = _length;
        if (delimiter is Delimiter.Spaces or Delimiter.Aligned && !isQuoted && Count > 0 && IsUnitOfLastCell(cell))
        {
            start = _cells[^1].Start.Value;
            _cells.RemoveAt(Count - 1);
            _text[_length++] = ' ';
        }

        if (isQuoted)
        {
            for (int at = 0; at < cell.Length; at += cell[at] == '"' ? 2 : 1)
            {
                _text[_length++] = cell[at];
            }
        }
        else
        {
            cell.CopyTo(_text.AsSpan(_length));
            _length += cell.Length;
        }

        _cells.Add(start.._length);
        UsedCount = cell.IsEmpty ? UsedCount : Count;
    }

    /// <summary>"-56 dBm" and "RSSI (dBm)" are one cell each, though a space runs through them.</summary>
    private bool IsUnitOfLastCell(ReadOnlySpan<char> cell) => cell is ['(', .., ')'] or ['[', .., ']']
        ? cell.Length <= 6 && char.IsLetter(cell[1]) && this[Count - 1] is [char first, ..] and [.., not (')' or ']')] && char.IsLetter(first)
        : CellNumber.UnitOf(cell) is { Length: > 1 } && CellNumber.Parse(this[Count - 1]) is { Unit: null };
}
