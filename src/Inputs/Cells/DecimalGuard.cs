namespace D2DActors.Inputs.Cells;

/// <summary>
/// 1,234 is about one in Germany and over a thousand in Britain. This lets a table through only if its numbers show
/// which it means.
/// </summary>
/// <param name="previewCells">Cells of all columns, which may show the convention where the wanted ones don't.</param>
internal sealed class DecimalGuard(IEnumerable<string> previewCells)
{
    private (string Text, Place Place, DecimalMark Mark)? _first;
    private bool _isProven;

    public bool HasComma => _first?.Mark == DecimalMark.Comma;

    public void Note(CellNumber number, ReadOnlySpan<char> cell, Place place)
    {
        if (number.Mark is not DecimalMark mark)
        {
            return;
        }

        _first ??= (cell.ToString(), place, mark);
        _isProven |= !number.MayBeThousands;
        if (mark != _first.Value.Mark)
        {
            throw place.Error(
                $"{UserText.Quote(cell)} here and {UserText.Quote(_first.Value.Text)} "
                + $"on line {_first.Value.Place.Line} use different decimal marks. Correct one. "
                + "If one of the marks groups thousands, name the other with decimal: point or decimal: comma.");
        }
    }

    /// <summary>A point marks decimals unless the table shows otherwise; a comma only if the table shows it.</summary>
    public void CheckThousands()
    {
        if (!_isProven && _first is var (text, place, mark) && HasComma != previewCells.Any(ProvesComma))
        {
            throw place.Error(
                $"the {UserText.AsKey($"{mark}")} in {UserText.Quote(text)} could mark decimals or thousands. "
                + "Say which with decimal: comma or decimal: point.");
        }

        static bool ProvesComma(string cell) =>
            CellNumber.Parse(cell) is { Mark: DecimalMark.Comma, MayBeThousands: false };
    }
}
