using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Silo.Tests.Processes;

/// <summary>A real process that a test has started. It is killed when the test ends.</summary>
internal class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    /// <param name="host">The network namespace to run in; null for this process's.</param>
    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null,
        string? host = null)
    {
        string[] command = host is null
            ? [program, .. arguments]
            : ["ip", "netns", "exec", host, program, .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder ?? Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own cluster or collector must not leak into a test.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "D2D" or "OTEL").ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Standard output and error so far.</summary>
    public string Output => string.Concat(_lines);

    /// <summary>Sends a signal by its name: TERM, KILL, STOP, CONT.</summary>
    public void Signal(string name)
    {
        using Process kill = Process.Start(
            "sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -s {name} {Id}")]);
        kill.WaitForExit();
        Assert.True(kill.ExitCode == 0, $"The process had ended before SIG{name}:\n{Output}");
    }

    /// <summary>Polls until the process has printed the text, and fails at once if it ends without.</summary>
    public Task PrintsAsync(string text) => Poll.UntilAsync(
        async () =>
        {
            if (HasExited)
            {
                await WaitAsync();
                Assert.True(
                    Output.Contains(text, StringComparison.Ordinal), $"The process ended without '{text}':\n{Output}");
            }

            return Output.Contains(text, StringComparison.Ordinal);
        },
        () => $"'{text}' in:\n{Output}");

    /// <summary>Waits for its end. Both streams of the outcome hold the whole <see cref="Output"/>.</summary>
    public async Task<Outcome> WaitAsync()
    {
        await Poll.UntilAsync(() => Task.FromResult(HasExited), () => $"the process to end:\n{Output}");
        await _process.WaitForExitAsync(TestContext.Current.CancellationToken);
        return new Outcome(_process.ExitCode, Output, Output);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line) =>
        _lines.Enqueue(line.Data is null ? "" : line.Data + "\n");
}
