using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// One way to store a table: delimited text, a workbook, JSON and so on. A form only turns its file into rows of
/// cells. Headers, numbers, units and faults are then handled alike for all of them.
/// </summary>
internal abstract class TableForm
{
    /// <summary>Such as "delimiter comma".</summary>
    public abstract string Description { get; }

    /// <summary>Null unless the form is delimited text.</summary>
    public virtual Delimiter? Delimiter => null;

    /// <summary>False where no row can be a title or a header.</summary>
    public virtual bool MayHaveHeaderRow => true;

    /// <summary>The columns' names, where the form stores them apart from its rows.</summary>
    public virtual string[]? Names => null;

    /// <summary>
    /// The rows and comments below the given line, without blank lines. Each reuses the last one's cells.
    /// </summary>
    public abstract IEnumerable<TableLine> Lines(long skip);
}

/// <summary>A row or a comment.</summary>
/// <param name="Place">Its first line.</param>
/// <param name="Row">For a comment, the cells after its marker, since many tools write their header as one.</param>
internal readonly record struct TableLine(Place Place, Row Row, bool IsComment = false)
{
    public const string SkipAdvice = " To leave out and count such rows, set bad_rows: skip.";

    /// <summary>Why the line could not be split into cells; null if it could.</summary>
    public string? Fault { get; init; }
}
