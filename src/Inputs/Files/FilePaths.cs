namespace D2DActors.Inputs.Files;

/// <summary>Finds the file that a user named, or says why there is none.</summary>
internal static class FilePaths
{
    private const int MaxNeighbours = 10_000;

    /// <param name="name">Relative to <paramref name="folder"/>.</param>
    /// <param name="namedAt">What to blame if there is no such file.</param>
    public static string Locate(string name, string folder, string namedAt)
    {
        if (name.Length == 0 || name.Any(char.IsControl))
        {
            throw new BadInputException(
                $"{namedAt} {UserText.Quote(name)} is no file name. "
                + "In YAML, put a path with backslashes in single quotes.");
        }

        string literal = Path.GetFullPath(name, folder);
        string portable = Path.GetFullPath(Portable(name), folder);
        return Array.Find([literal, portable], File.Exists) ?? throw new BadInputException(Directory.Exists(portable)
            ? $"{namedAt} '{name}' is a folder. Name a file in it."
            : $"{namedAt} '{name}' does not exist (looked for {portable}).{Advice(portable)}");
    }

    /// <summary>A scenario written on Windows should run elsewhere too, and no shell expands a ~ in a file.</summary>
    private static string Portable(string name)
    {
        name = name.Replace('\\', '/');
        return name.StartsWith("~/", StringComparison.Ordinal)
            ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + name[1..]
            : name;
    }

    private static string Advice(string path)
    {
        try
        {
            string name = Path.GetFileName(path);
            var folder = new DirectoryInfo(Path.GetDirectoryName(path) ?? path);
            FileSystemInfo[] neighbours = [.. folder.EnumerateFileSystemInfos().Take(MaxNeighbours)];
            IEnumerable<string> files = neighbours.OfType<FileInfo>().Select(file => file.Name);
            return neighbours.Any(other => other.Name.StartsWith($"{name} #", StringComparison.Ordinal))
                ? " In YAML ' #' starts a comment, so put a path that holds it in quotes."
                : Suggestions.DidYouMean(name, files.Order(StringComparer.Ordinal));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
