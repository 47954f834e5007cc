using D2DActors.Coordinator.Terminals;

namespace D2DActors.Coordinator.Tests.Cli;

public sealed class TerminalTests
{
    [Fact]
    public void Columns_line_up()
    {
        using var output = new StringWriter { NewLine = "\n" };

        new Terminal(output, TextWriter.Null, "/").WriteTable([["name", "rate"], ["a\nb", "1"], ["longer"]]);

        Assert.Equal("name    rate\na b        1\nlonger\n", output.ToString());
    }

    [Fact]
    public void Users_text_cannot_drive_the_terminal()
    {
        using var error = new StringWriter { NewLine = "\n" };

        new Terminal(TextWriter.Null, error, "/").Warn("γ \u001b[2J\r");

        Assert.Equal("warning: γ \\x1b[2J\\x0d\n", error.ToString());
    }

    [Fact]
    public void A_screen_gets_a_bar_with_the_time_left_and_notes_above_it()
    {
        using var screen = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, screen, "/", isInteractive: true);

        using (ProgressBar bar = terminal.StartProgress("[a]"))
        {
            bar.Report(10, 100);
            bar.Report(25, 100);
            terminal.Note("a [note]");
        }

        Assert.Contains("a [note]", screen.ToString(), StringComparison.Ordinal);
        Assert.Matches(@"(?s)\[a\]:.*25%.*\d:\d\d:\d\d left", screen.ToString());
    }

    [Fact]
    public void The_time_left_follows_the_pace_and_not_where_a_run_was_resumed()
    {
        var timeLeft = new TimeLeft();

        Assert.Equal("", timeLeft.After(TimeSpan.FromSeconds(1), 500_000, null));
        Assert.Equal("1:01:05 left", timeLeft.After(TimeSpan.FromSeconds(3), 500_200, 866_700));
        Assert.Equal("", timeLeft.After(TimeSpan.FromSeconds(20), 500_100, 866_700));
        Assert.Equal("0:00:10 left", timeLeft.After(TimeSpan.FromSeconds(21), 500_200, 501_200));
    }
}
