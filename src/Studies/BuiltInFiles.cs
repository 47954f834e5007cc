namespace D2DActors.Studies;

/// <summary>The scenario files that are built into the tool, so that it needs no checkout.</summary>
internal static class BuiltInFiles
{
    /// <param name="path">As under scenarios/, such as paper/rate-vs-v.yaml.</param>
    public static string TextOf(string path)
    {
        using var reader = new StreamReader(typeof(BuiltInFiles).Assembly.GetManifestResourceStream(path)!);
        return reader.ReadToEnd();
    }
}
