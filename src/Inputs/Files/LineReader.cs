namespace D2DActors.Inputs.Files;

/// <summary>
/// A file's lines, without an allocation for each. Unlike <see cref="TextReader.ReadLine"/> it bounds a line's length,
/// and takes CR CR LF as one line end, so that line numbers are those that an editor shows.
/// </summary>
internal sealed class LineReader(TextFile file)
{
    private const int LongestLineEnd = 3;

    private readonly TextReader _text = file.Rewind();
    private char[] _buffer = new char[1 << 13];
    private int _start;
    private int _end;
    private bool _isAtEnd;

    /// <summary>The line last read.</summary>
    public Place Place { get; private set; } = new(file.Name);

    /// <param name="line">Valid until the next call.</param>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        int length = Pending.IndexOfAny('\r', '\n');
        while (!_isAtEnd && (length < 0 || length + LongestLineEnd > Pending.Length))
        {
            Fill();
            length = Pending.IndexOfAny('\r', '\n');
        }

        line = length < 0 ? Pending : Pending[..length];
        if (Pending.IsEmpty)
        {
            return false;
        }

        _start += line.Length + Pending[line.Length..] switch
        {
            [] => 0,
            ['\r', '\r', '\n', ..] => 3,
            ['\r', '\n', ..] => 2,
            _ => 1,
        };
        Place = Place with { Line = Place.Line + 1 };
        return true;
    }

    private ReadOnlySpan<char> Pending => _buffer.AsSpan(_start.._end);

    private void Fill()
    {
        if (Pending.Length >= InputLimits.LineCharacters)
        {
            throw (Place with { Line = Place.Line + 1 }).Error(
                $"the line is longer than the limit of {InputLimits.LineCharacters:N0} characters. "
                + "Save the table with one row to a line.");
        }

        char[] target = Pending.Length == _buffer.Length ? new char[_buffer.Length * 2] : _buffer;
        Pending.CopyTo(target);
        (_buffer, _start, _end) = (target, 0, _end - _start);
        int count = _text.ReadBlock(_buffer.AsSpan(_end));
        (_end, _isAtEnd) = (_end + count, count == 0);
    }
}
