namespace D2DActors.Inputs;

/// <summary>How large users' files may be. A wrong or runaway file is refused at once instead of filling the memory.</summary>
internal static class InputLimits
{
    public const long ScenarioBytes = 16 * Megabyte;
    public const int YamlDepth = 16;

    /// <summary>Counted with every alias written out.</summary>
    public const int YamlValues = 1_000_000;

    public const long TableBytes = 8192 * Megabyte;

    /// <summary>A pipe can be read only once, so it is held in memory.</summary>
    public const long PipeBytes = 256 * Megabyte;

    public const int LineCharacters = 1 << 20;

    /// <summary>Over all the columns of one trace.</summary>
    public const int TraceReadings = 100_000_000;

    public const int NameCharacters = 200;
    public const long Megabyte = 1 << 20;
}
