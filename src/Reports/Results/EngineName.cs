namespace D2DActors.Reports.Results;

/// <summary>The two engines, as flags and stored files name them.</summary>
internal static class EngineName
{
    public const string Actors = "actors";
    public const string Direct = "direct";
}
