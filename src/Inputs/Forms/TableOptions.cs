using System.Text;
using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Forms;

/// <summary>What the user has said about a table. Whatever is null is worked out from the file.</summary>
internal sealed record TableOptions
{
    public Delimiter? Delimiter { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Whether the first line after <see cref="Skip"/> and any comments names the columns.</summary>
    public bool? Header { get; init; }

    /// <summary>Lines to pass over at the top.</summary>
    public long Skip { get; init; }

    /// <summary>Lines after this one are not read.</summary>
    public long? LastLine { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    public BadRows BadRows { get; init; }

    public MissingValues Missing { get; init; } = new([], []);

    /// <summary>Column names that the caller looks for, as <see cref="UserText.AsKey"/> spells them.</summary>
    public IReadOnlyCollection<string> Names { get; init; } = [];

    /// <summary>The highest column number that the caller asks for.</summary>
    public int MinColumns { get; init; }

    /// <summary>
    /// A number that the file stores as such, spelled so that the <c>decimal</c> key cannot change it.
    /// </summary>
    public string Spell(string number) => Decimal == DecimalMark.Comma ? number.Replace('.', ',') : number;
}

internal enum Delimiter
{
    Comma,
    Semicolon,
    Tab,
    Pipe,

    /// <summary>Lines such as "Node A: -56".</summary>
    Colon,

    /// <summary>Any run of white space.</summary>
    Spaces,

    /// <summary>Two or more spaces, or tabs, so that a cell may hold single spaces.</summary>
    Aligned,

    /// <summary>A single column.</summary>
    None,
}

internal enum BadRows
{
    Refuse,
    Skip,
}
