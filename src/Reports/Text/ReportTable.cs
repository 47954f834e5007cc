namespace D2DActors.Reports.Text;

/// <summary>A table of plain text. Columns that hold only numbers are set flush right.</summary>
internal sealed record ReportTable(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    public string Title { get; init; } = "";

    /// <summary>Units and definitions, shown below the table.</summary>
    public string Note { get; init; } = "";

    public bool IsNumeric(int column) =>
        Rows.All(row => row[column].All(letter => !char.IsLetter(letter) || letter == 'e'));
}
