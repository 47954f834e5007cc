using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Forms;

namespace D2DActors.Inputs.Detection;

/// <summary>Decides whether the comma in a line such as "-70,5" separates two cells or marks decimals.</summary>
/// <param name="comma">The rows split at commas.</param>
/// <param name="plain">The rows as they are split if commas mark decimals.</param>
/// <param name="spaces">The rows split at spaces.</param>
/// <param name="unsplit">The whole lines.</param>
internal sealed class CommaRole(Preview comma, Preview plain, Preview spaces, Preview unsplit, TableOptions options)
{
    /// <summary>Null where most rows make no sense with decimal commas, so that there is nothing to decide.</summary>
    public bool? SeparatesCells()
    {
        HashSet<long> decimalLines = [.. plain.DataRows.Where(row => !row.HasCommaInText).Select(row => row.Line)];
        PreviewRow[] twoWayRows = [.. comma.DataRows.Where(row => decimalLines.Contains(row.Line))];
        if (twoWayRows.Length <= comma.DataRows.Count / 2)
        {
            return null;
        }

        return ByKeys() ?? ByNames() ?? ByHeader() ?? ByRows(twoWayRows) ?? throw Question(twoWayRows[0]);
    }

    private bool? ByKeys() =>
        options.Decimal is not null || options.MinColumns > plain.Width ? options.Decimal != DecimalMark.Comma : null;

    private bool? ByNames()
    {
        return HasWantedName(comma) == HasWantedName(plain) ? null : HasWantedName(comma);

        bool HasWantedName(Preview preview) =>
            preview.RowsAndComments.Any(row => row.Count == preview.Width && row.CountNames(options.Names) > 0);
    }

    /// <summary>Null where the line above the data could as well be a title, or a name such as "RSSI, dBm".</summary>
    private bool? ByHeader()
    {
        PreviewRow? header = comma.Rows.LastOrDefault(row => !row.HasReading && row.Line < comma.DataRows[^1].Line);
        if (header is null || unsplit.On(header.Line) is not PreviewRow line || options.Header == false)
        {
            return null;
        }

        if (header.Count > 1)
        {
            bool mayBeProse = line.Cells[0].Contains(", ", StringComparison.Ordinal);
            return header.Count == comma.Width && !mayBeProse ? true : null;
        }

        bool namesPlainColumns = options.Header == true || spaces.On(header.Line)?.Count == plain.Width;
        return namesPlainColumns ? false : null;
    }

    /// <summary>Rows can show that commas mark decimals, but never that they separate cells.</summary>
    private bool? ByRows(PreviewRow[] twoWayRows)
    {
        bool leavesNumbersJoined = twoWayRows.All(row => row.Texts.Any(EndsWithSecondNumber));
        bool hasWholeNumberBetween = comma.Rows.Any(row =>
            row.Count == 1
            && row.Line > twoWayRows[0].Line
            && row.Line < twoWayRows[^1].Line
            && plain.DataRows.Any(data => data.Line == row.Line));
        bool mostRowsHaveNoComma = twoWayRows.Length * 2 < plain.DataRows.Count;
        return leavesNumbersJoined || hasWholeNumberBetween || mostRowsHaveNoComma ? false : null;
    }

    /// <summary>Split at its comma, "1 -70,5" leaves the cell "1 -70".</summary>
    private static bool EndsWithSecondNumber(string cell) =>
        cell.Split([' ', '\t', '\u00A0'], StringSplitOptions.RemoveEmptyEntries) is [.., string before, string last]
        && CellNumber.IsNumber(last)
        && (CellNumber.IsMinus(last[0]) || CellNumber.IsNumber(before));

    private BadInputException Question(PreviewRow row)
    {
        string cell = plain.On(row.Line)!.Cells.First(cell => cell.Contains(',', StringComparison.Ordinal));
        return row.Place.Error(
            $"the comma in {UserText.Quote(cell)} could be a decimal mark or could separate two columns. "
            + "Say which with decimal: comma or delimiter: comma.");
    }
}
