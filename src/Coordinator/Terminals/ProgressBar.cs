using System.Diagnostics;
using System.Globalization;
using D2DActors.Studies;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace D2DActors.Coordinator.Terminals;

/// <summary>
/// On a screen, a bar with the time left that vanishes when the work ends. In a log, a line every half minute,
/// so that a long job shows signs of life and a short one stays silent.
/// </summary>
internal sealed class ProgressBar : IProgressBar
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(30);

    private readonly Lock _gate = new();
    private readonly string _label;
    private readonly TextWriter _writer;
    private readonly IAnsiConsole? _screen;
    private readonly Task? _drawing;
    private readonly TaskCompletionSource _end = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly TimeLeft _timeLeft = new();
    private readonly TextColumn _timeColumn = new();
    private ProgressTask? _bar;
    private TimeSpan _lastLogTime;

    public ProgressBar(string label, TextWriter writer, bool isInteractive)
    {
        (_label, _writer) = (Terminal.Plain(label), writer);
        if (isInteractive)
        {
            _screen = OpenScreen(writer);
            _drawing = Draw(_screen);
        }
    }

    public void Report(long done, long? total, string? detail = null)
    {
        detail ??= string.Create(CultureInfo.InvariantCulture, $"{done:N0} of {total:N0}");
        string text = $"{_label}: {Terminal.Plain(detail)}";
        lock (_gate)
        {
            _timeColumn.Text = _timeLeft.After(_clock.Elapsed, done, total);
            if (_bar is not null)
            {
                _bar.Description = text.EscapeMarkup();
                _bar.IsIndeterminate = total is null;
                _bar.MaxValue = total ?? 1;
                _bar.Value = total is null ? 0 : done;
            }
            else if (_clock.Elapsed - _lastLogTime >= LogInterval)
            {
                _lastLogTime = _clock.Elapsed;
                _writer.WriteLine(_timeColumn.Text.Length == 0 ? text : $"{text}, {_timeColumn.Text}");
            }
        }
    }

    /// <summary>False when no bar is on the screen.</summary>
    public bool TryWriteAbove(string line)
    {
        lock (_gate)
        {
            if (_screen is null || _end.Task.IsCompleted)
            {
                return false;
            }

            _screen.Write(new Text(line + "\n"));
            return true;
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _end.TrySetResult();
        }

        _drawing?.GetAwaiter().GetResult();
    }

    private static IAnsiConsole OpenScreen(TextWriter writer) => AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(writer),
        Ansi = AnsiSupport.Yes,
        Interactive = InteractionSupport.Yes,
        Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
    });

    private Task Draw(IAnsiConsole screen) => screen.Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 20 }, new PercentageColumn(), _timeColumn)
        .StartAsync(context =>
        {
            _bar = context.AddTask(_label.EscapeMarkup()).IsIndeterminate();
            return _end.Task;
        });

    private sealed class TextColumn : ProgressColumn
    {
        public string Text { get; set; } = "";

        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(Text);
    }
}
