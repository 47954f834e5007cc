using System.Collections.Concurrent;
using D2DActors.Inputs;

namespace D2DActors.Studies;

/// <summary>The program that asks for a study: where it works, and how it hears what is going on.</summary>
internal abstract class Caller(string workingDirectory)
{
    private readonly ConcurrentDictionary<string, bool> _warnings = [];

    public string WorkingDirectory { get; } = workingDirectory;

    /// <summary>The plug-ins that it has loaded, by the paths that the user gave, with their schedulers.</summary>
    public Dictionary<string, IReadOnlyList<string>> Plugins { get; } = [];

    /// <summary>A word as it must be typed in a shell.</summary>
    public static string ShellWord(string text) =>
        text.All(character => char.IsLetterOrDigit(character) || "/\\._-:".Contains(character))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>A path that the user gave, made absolute.</summary>
    public string FullPath(string path) => path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
        ? throw new BadInputException($"'{path}' is not a path. Name a file or a folder.")
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, WorkingDirectory));

    /// <summary>An absolute path as users would type it: relative if it is under the working directory.</summary>
    public string ShortPath(string path)
    {
        string relative = Path.GetRelativePath(WorkingDirectory, path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    /// <summary>Says what is going on. It may be called from any thread.</summary>
    public abstract void Note(string text);

    /// <summary>Says what to check before trusting the result, unless that has been said already.</summary>
    public void Warn(string text)
    {
        if (_warnings.TryAdd(text, true))
        {
            Note($"warning: {text}");
        }
    }

    public void Warn(IEnumerable<string> warnings) => warnings.ToList().ForEach(Warn);

    /// <summary>Shows progress until disposed. One bar at a time.</summary>
    public abstract IProgressBar StartProgress(string label);
}

internal interface IProgressBar : IDisposable
{
    /// <summary>Safe to call from any thread.</summary>
    /// <param name="done">The units of work that are done; a rollback lowers it.</param>
    /// <param name="total">Null while it is unknown.</param>
    /// <param name="detail">Shown after the label, in place of "done of total".</param>
    void Report(long done, long? total, string? detail = null);
}
