namespace D2DActors.Inputs.Cells;

/// <summary>One row's cells, trimmed, in a buffer that the next row reuses.</summary>
internal sealed class Row
{
    private readonly List<Range> _cells = [];
    private char[] _text = new char[256];
    private int _length;

    public int Count => _cells.Count;

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int UsedCount { get; private set; }

    /// <summary>Empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < _cells.Count ? _text.AsSpan(_cells[column]) : [];

    public string[] ToArray() => [.. _cells.Select(cell => new string(_text.AsSpan(cell)))];

    public void Clear()
    {
        _cells.Clear();
        (_length, UsedCount) = (0, 0);
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        int start = _length;
        Write(UserText.Trim(cell));
        _cells.Add(start.._length);
        UsedCount = _length > start ? Count : UsedCount;
    }

    /// <summary>Adds a word to the last cell, after a space.</summary>
    public void AddToLast(ReadOnlySpan<char> word)
    {
        Write(" ");
        Write(word);
        _cells[^1] = _cells[^1].Start.._length;
    }

    /// <summary>Drops the empty cells if that leaves exactly so many.</summary>
    public void DropEmptyCellsToFit(int width)
    {
        if (_cells.Count(cell => !IsEmpty(cell)) == width)
        {
            _cells.RemoveAll(IsEmpty);
            UsedCount = Count;
        }

        static bool IsEmpty(Range cell) => cell.Start.Equals(cell.End);
    }

    private void Write(ReadOnlySpan<char> text)
    {
        if (_length + text.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_length + text.Length));
        }

        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
    }
}
