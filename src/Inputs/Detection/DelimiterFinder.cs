using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Detection;

/// <summary>
/// Works out what separates a table's cells. Each delimiter is tried on the first rows, and scores the rows in which
/// it sets a reading apart. Where two fit and nothing in the file tells which is meant, the user is asked.
/// </summary>
internal sealed class DelimiterFinder
{
    /// <summary>Marks that are seldom anything but delimiters come first, and win against the later ones.</summary>
    private static readonly Delimiter[] Candidates =
    [
        Delimiter.Tab, Delimiter.Semicolon, Delimiter.Pipe, Delimiter.Colon,
        Delimiter.Comma, Delimiter.None, Delimiter.Spaces, Delimiter.Aligned,
    ];

    private readonly TableOptions _options;
    private readonly Dictionary<Delimiter, Preview> _previews;
    private readonly int _bestScore;

    private DelimiterFinder(TextFile file, TableOptions options)
    {
        _options = options;
        _previews = Candidates.ToDictionary(delimiter => delimiter, delimiter => Try(file, delimiter, options));
        _bestScore = _previews.Values.Max(Score);
    }

    private Preview Comma => _previews[Delimiter.Comma];

    private IEnumerable<Preview> InOrder => Candidates.Select(delimiter => _previews[delimiter]);

    public static Preview Find(TextFile file, TableOptions options) =>
        options.Delimiter is Delimiter given ? Try(file, given, options) : new DelimiterFinder(file, options).Choose();

    private static Preview Try(TextFile file, Delimiter delimiter, TableOptions options) =>
        new(new DelimitedText(file, delimiter, options), options);

    private static int Score(Preview preview) => preview.Delimiter switch
    {
        // Tabs that only pad: around a lone cell, or after a comma.
        Delimiter.Tab when preview.Rows.All(row => row.Cells.Count(cell => cell.Length > 0) < 2) => 0,
        Delimiter.Tab => preview.DataRows.Count(row => row.Cells[0] is not [.., ',' or ';']),
        Delimiter.Colon => preview.DataRows.Count(row => !row.HasCommaInText),
        _ => preview.DataRows.Count,
    };

    private static bool HasHeader(Preview preview) =>
        preview.Above(preview.DataRows[0]) is { HasReading: false } above && above.Count == preview.Width;

    private bool Fits(Delimiter delimiter) => Score(_previews[delimiter]) > _bestScore / 2;

    private Preview Choose()
    {
        if (_bestScore == 0)
        {
            return Comma.Error is null ? InOrder.MaxBy(MostNames)! : throw Comma.Error;
        }

        Preview best = _previews[Candidates.First(Fits)];
        if (MostNames(best) == 0 && InOrder.FirstOrDefault(IsNamedTableWithoutNumbers) is Preview named)
        {
            return named;
        }

        return best.Delimiter switch
        {
            Delimiter.Tab => OrComma(OrAligned(best)),
            Delimiter.Semicolon or Delimiter.Pipe or Delimiter.Colon => OrComma(best),
            _ => CommaOrSpaces(),
        };
    }

    private int MostNames(Preview preview) =>
        preview.RowsAndComments.Max(row => (int?)row.CountNames(_options.Names)) ?? 0;

    /// <summary>
    /// Where each cell holds a whole series, only spaces set numbers apart, yet the header shows better.
    /// </summary>
    private bool IsNamedTableWithoutNumbers(Preview preview)
    {
        PreviewRow[] table = [.. preview.Rows.SkipWhile(row => row.CountNames(_options.Names) == 0)];
        bool isEven = table is [{ Count: > 1 }, _, ..] && table.All(row => row.Count == table[0].Count);
        return isEven && DelimitedText.SignOf(preview.Delimiter) is not null && !Fits(preview.Delimiter!.Value);
    }

    private Preview CommaOrSpaces()
    {
        Preview spaces = _previews[Delimiter.Spaces], unsplit = _previews[Delimiter.None];
        Preview plain = Fits(Delimiter.None) ? unsplit : OrAligned(spaces);
        bool? separates = new CommaRole(Comma, plain, spaces, unsplit, _options).SeparatesCells();
        return separates ?? Fits(Delimiter.Comma) ? Comma : plain;
    }

    /// <summary>Columns lined up by eye have gaps of any length, and cells with single spaces in them.</summary>
    private Preview OrAligned(Preview other)
    {
        Preview aligned = _previews[Delimiter.Aligned];
        if (aligned.DataRows.Count == 0 || aligned.DataRows.Any(row => row.Count != aligned.Width))
        {
            return other;
        }

        PreviewRow first = aligned.DataRows[0];
        PreviewRow[] otherRows = [.. other.DataRows.Where(row => row.Line >= first.Line)];
        bool joinsNumbers = aligned.DataRows.SelectMany(row => row.Texts).Any(StartsWithNumber);
        if (joinsNumbers || aligned.DataRows.Count < otherRows.Length)
        {
            return other;
        }

        bool fitsHeader = aligned.Above(first)?.Count == aligned.Width;
        if (!fitsHeader && other.Delimiter == Delimiter.Tab && other.Above(first)?.Count == aligned.Width)
        {
            // The header leaves a name blank, which only tabs can show.
            return other;
        }

        bool isOtherUneven = otherRows.Any(row => row.Count != other.Width);
        bool otherFitsHeader = other.Above(first)?.Count == other.Width;
        return isOtherUneven || (fitsHeader && !otherFitsHeader) ? aligned : other;

        static bool StartsWithNumber(string text) => CellNumber.IsNumber(text.Split(' ', 2)[0]);
    }

    /// <summary>Rows such as "1,-70,37;38" and "node:1,70" split well in two ways. Only a header tells which.</summary>
    private Preview OrComma(Preview other)
    {
        PreviewRow[] twoWayRows = other.Delimiter == Delimiter.Colon
            ? [.. Comma.DataRows.Where(row => row.Texts.Any(HasDigitAfterColon))]
            : [.. other.DataRows.Where(row => row.Texts.Any(HasNumberBetweenCommas))];
        bool areMostTwoWay = twoWayRows.Length > other.DataRows.Count / 2;
        if (!Fits(Delimiter.Comma) || !areMostTwoWay || _options.Decimal == DecimalMark.Comma)
        {
            return other;
        }

        if (HasHeader(other) == HasHeader(Comma))
        {
            throw twoWayRows[0].Place.Error(
                "the cells could be separated in two ways. "
                + $"Say which with delimiter: {UserText.AsKey($"{other.Delimiter}")} or delimiter: comma.");
        }

        return HasHeader(Comma) ? Comma : other;

        static bool HasDigitAfterColon(string text) => text.Split(':') is [_, .., [>= '0' and <= '9', ..]];

        static bool HasNumberBetweenCommas(string text) => text.Split(',').Any(piece => CellNumber.IsNumber(piece));
    }
}
