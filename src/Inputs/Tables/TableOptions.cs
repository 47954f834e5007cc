using System.Text;

namespace D2DActors.Inputs.Tables;

/// <summary>What the user has said about a table. Whatever is null is worked out from the file.</summary>
internal sealed record TableOptions
{
    public Delimiter? Delimiter { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Whether the first line after <see cref="Skip"/> and any comments names the columns.</summary>
    public bool? Header { get; init; }

    /// <summary>Lines to pass over at the top.</summary>
    public long Skip { get; init; }

    public Encoding? Encoding { get; init; }

    public MissingValues Missing { get; init; } = new([], []);

    /// <summary>Column names that the caller looks for, as <see cref="UserText.AsKey"/> spells them. They give the header away.</summary>
    public IReadOnlyCollection<string> Names { get; init; } = [];

    /// <summary>The highest column number that the caller asks for.</summary>
    public int MinColumns { get; init; }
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

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What stands for no reading: an empty cell, -, NaN, NA, and the user's own markers.</summary>
internal sealed class MissingValues(double[] numbers, string[] words)
{
    private readonly string[] _words = ["-", "\u2212", "\u2013", "\u2014", "NaN", "-NaN", "NA", .. words];

    public bool Contains(double value) => Array.IndexOf(numbers, value) >= 0;

    public bool Contains(ReadOnlySpan<char> cell)
    {
        foreach (string word in _words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return cell.IsEmpty;
    }
}
