using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace D2DActors.Coordinator.Tests.Cli;

/// <summary>d2d as a real process, for tests of signals, kills and the environment.</summary>
internal sealed class D2dProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly ConcurrentQueue<string> _errorLines = new();

    public D2dProcess(string folder, string[] arguments, IReadOnlyDictionary<string, string> environment)
    {
        var start = new ProcessStartInfo("dotnet", [Program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own cluster or collector must not leak into a test.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "D2D" or "OTEL").ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _output = _process.StandardOutput.ReadToEndAsync();
        _process.ErrorDataReceived += (_, line) => _errorLines.Enqueue(line.Data is null ? "" : line.Data + "\n");
        _process.BeginErrorReadLine();
    }

    /// <summary>
    /// d2d.dll in its own build folder. The copy beside the silo's tests lacks the libraries that ASP.NET supplies
    /// there.
    /// </summary>
    public static string Program { get; } =
        Path.Combine(
            [
                D2d.Repository,
                "src",
                "Coordinator",
                "bin",
                .. AppContext.BaseDirectory.Split(
                    Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)[^2..],
                "d2d.dll",
            ]);

    public bool HasExited => _process.HasExited;

    /// <summary>Standard error so far.</summary>
    public string Error => string.Concat(_errorLines);

    /// <summary>
    /// Sends a signal by its name: TERM, KILL, STOP, CONT. (A test run in a shell's background inherits INT as
    /// ignored.)
    /// </summary>
    public void Signal(string name)
    {
        using Process kill = Process.Start(
            "sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -s {name} {_process.Id}")]);
        kill.WaitForExit();
        Assert.True(kill.ExitCode == 0, $"d2d had ended before SIG{name}:\n{Error}");
    }

    /// <summary>Polls until the condition holds, and fails at once if the process ends first.</summary>
    public Task RunsUntilAsync(Func<bool> condition, string what) => D2d.EventuallyAsync(
        () =>
        {
            bool hasExited = HasExited, holds = condition();
            Assert.True(holds || !hasExited, $"d2d ended before {what}:\n{Error}");
            return holds;
        },
        what);

    public async Task<Outcome> WaitAsync()
    {
        await D2d.EventuallyAsync(() => HasExited, "d2d to end");
        await _process.WaitForExitAsync(TestContext.Current.CancellationToken);
        return new Outcome(_process.ExitCode, await _output, Error);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
