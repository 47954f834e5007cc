namespace D2DActors.Inputs;

/// <summary>How large users' files may be, unpacked. A wrong file is refused instead of filling the memory.</summary>
internal static class InputLimits
{
    public const long ScenarioBytes = 16 * Megabyte;
    public const int YamlDepth = 16;

    /// <summary>Counted with every alias written out.</summary>
    public const int YamlValues = 1_000_000;

    public const long TableBytes = 8192 * Megabyte;

    /// <summary>For what must be held in memory: a pipe, and a JSON document of several lines.</summary>
    public const long InMemoryBytes = 256 * Megabyte;

    /// <summary>One line may hold a whole series.</summary>
    public const int LineCharacters = 1 << 25;

    public const int Columns = 1 << 20;

    /// <summary>Over all the columns of one trace, or in one array.</summary>
    public const int TraceReadings = 100_000_000;

    public const int NameCharacters = 200;
    public const long Megabyte = 1 << 20;

    /// <summary>The sizes that a file states for an array, if it is within the limit.</summary>
    public static int[] ShapeOf(double[] sizes, Func<string, BadInputException> error) =>
        sizes.Aggregate(1.0, (product, size) => product * Math.Max(1, size)) <= TraceReadings
            ? Array.ConvertAll(sizes, size => (int)size)
            : throw error($"the array passes the limit of {TraceReadings:N0} values. Save a part of it.");
}
