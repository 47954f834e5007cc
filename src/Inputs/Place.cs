namespace D2DActors.Inputs;

/// <summary>Where a piece of input came from, so that every message starts with it.</summary>
/// <param name="Source">A file as the user named it, or a flag.</param>
/// <param name="Line">From 1; 0 where there is no line.</param>
internal readonly record struct Place(string Source, long Line = 0)
{
    public BadInputException Error(string message) => new($"{this}: {message}");

    public override string ToString() => Line > 0 ? $"{Source}, line {Line}" : Source;
}
