using System.Globalization;
using System.Text;
using D2DActors.Hosting.Telemetry;
using D2DActors.Reports.Text;
using D2DActors.Studies;
using Spectre.Console;

namespace D2DActors.Coordinator.Terminals;

/// <summary>
/// All that a command knows of the process around it, so that tests can run commands side by side in one process.
/// Results go to <see cref="Out"/>, everything else to <see cref="Error"/>.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, string workingDirectory, bool isInteractive = false)
    : Caller(workingDirectory), ITextPage
{
    /// <summary>So wide that Spectre never wraps a cell: a script may read the table line by line.</summary>
    private const int TableWidth = 100_000;

    private Func<string, bool>? _tryWriteAboveBar;

    public TextWriter Out { get; } = TextWriter.Synchronized(output);

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Whether <see cref="Error"/> is a screen that can redraw a line.</summary>
    public bool IsInteractive { get; } = isInteractive;

    public static Terminal OfProcess()
    {
        // The locale must not decide how γ is written.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool isScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(Console.Out, Console.Error, Environment.CurrentDirectory, isScreen);
    }

    /// <summary>
    /// Spells out control characters but the line feed, so that users' text cannot drive the terminal.
    /// </summary>
    public static string Plain(string text) => string.Concat(text.Select(character =>
        char.IsControl(character) && character != '\n'
            ? string.Create(CultureInfo.InvariantCulture, $"\\x{(int)character:x2}")
            : character.ToString()));

    /// <summary>Writes a line of the result.</summary>
    public void WriteLine(string text = "") => Out.WriteLine(Plain(text));

    /// <summary>Says what is going on, above the progress bar if there is one.</summary>
    public override void Note(string text)
    {
        Logs.Export(text);
        if (_tryWriteAboveBar?.Invoke(Plain(text)) != true)
        {
            Error.WriteLine(Plain(text));
        }
    }

    public override ProgressBar StartProgress(string label)
    {
        var bar = new ProgressBar(label, Error, IsInteractive);
        _tryWriteAboveBar = bar.TryWriteAbove;
        return bar;
    }

    public void WriteTable(IEnumerable<IReadOnlyList<string>> rows, string alignment = "lr")
    {
        IReadOnlyList<string>[] cells = [.. rows];
        var grid = new Spectre.Console.Grid();
        for (int column = 0; cells.Any(row => column < row.Count); column++)
        {
            bool isRight = alignment[Math.Min(column, alignment.Length - 1)] == 'r';
            grid.AddColumn(new GridColumn { NoWrap = true, Alignment = isRight ? Justify.Right : Justify.Left });
        }

        foreach (IReadOnlyList<string> row in cells)
        {
            grid.AddRow([.. row.Select(cell => new Text(Plain(cell.ReplaceLineEndings(" "))))]);
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = TableWidth;
        console.Write(grid);
        foreach (string line in text.ToString().Split('\n').SkipLast(1))
        {
            Out.WriteLine(line.TrimEnd());
        }
    }
}
