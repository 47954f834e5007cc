using System.Globalization;
using System.Text;
using D2DActors.Hosting.Telemetry;
using D2DActors.Inputs;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// All that a command knows of the process around it, so that tests can run commands side by side in one process.
/// Results go to <see cref="Out"/>, everything else to <see cref="Error"/>.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, string workingDirectory, bool isInteractive = false)
{
    private Func<string, bool>? _tryWriteAboveBar;

    public TextWriter Out { get; } = TextWriter.Synchronized(output);

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    public string WorkingDirectory { get; } = workingDirectory;

    /// <summary>Whether <see cref="Error"/> is a screen that can redraw a line.</summary>
    public bool IsInteractive { get; } = isInteractive;

    public static Terminal OfProcess()
    {
        // The locale must not decide how γ is written.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool isScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(Console.Out, Console.Error, Environment.CurrentDirectory, isScreen);
    }

    /// <summary>Spells out control characters but the line feed, so that users' text cannot drive the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(character =>
        char.IsControl(character) && character != '\n'
            ? string.Create(CultureInfo.InvariantCulture, $"\\x{(int)character:x2}")
            : character.ToString()));

    /// <summary>A path from the command line, made absolute.</summary>
    public string FullPath(string path) => path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
        ? throw new BadInputException($"'{path}' is not a path. Name a file or a folder.")
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, WorkingDirectory));

    /// <summary>An absolute path as users would type it: relative if it is under the working directory.</summary>
    public string ShortPath(string path)
    {
        string relative = Path.GetRelativePath(WorkingDirectory, path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    /// <summary>Writes a line of the result.</summary>
    public void WriteLine(string text = "") => Out.WriteLine(Plain(text));

    /// <summary>Says what is going on, above the progress bar if there is one.</summary>
    public void Note(string text)
    {
        Logs.Export(text);
        if (_tryWriteAboveBar?.Invoke(Plain(text)) != true)
        {
            Error.WriteLine(Plain(text));
        }
    }

    /// <summary>Says what to check before trusting the result.</summary>
    public void Warn(string text) => Note($"warning: {text}");

    /// <summary>Shows progress until disposed. One bar at a time.</summary>
    public ProgressBar StartProgress(string label)
    {
        var bar = new ProgressBar(label, Error, IsInteractive);
        _tryWriteAboveBar = bar.TryWriteAbove;
        return bar;
    }

    /// <summary>Writes rows in aligned columns. A header is just the first row.</summary>
    /// <param name="rows">They may differ in length.</param>
    /// <param name="alignment">One letter per column, 'l' or 'r'; the last letter also serves the columns after it.</param>
    public void WriteTable(IEnumerable<IReadOnlyList<string>> rows, string alignment = "lr")
    {
        string[][] cells = [.. rows.Select(row => row.Select(cell => Plain(cell.ReplaceLineEndings(" "))).ToArray())];
        int[] widths = [.. Enumerable.Range(0, cells.Max(row => (int?)row.Length) ?? 0)
            .Select(column => cells.Max(row => column < row.Length ? row[column].Length : 0))];
        foreach (string[] row in cells)
        {
            Out.WriteLine(string.Join("  ", row.Select(Pad)).TrimEnd());
        }

        string Pad(string cell, int column) =>
            alignment[Math.Min(column, alignment.Length - 1)] == 'r' ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }
}
