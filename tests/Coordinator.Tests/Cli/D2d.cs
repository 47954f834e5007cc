using System.Text.Json;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Terminals;

namespace D2DActors.Coordinator.Tests.Cli;

/// <summary>Drives d2d as a user would, in a working directory of its own that goes away with the test.</summary>
internal sealed class D2d : IDisposable
{
    /// <summary>How long anything may take that must happen eventually. Only a failing test waits this long.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    private readonly List<D2dProcess> _processes = [];

    /// <summary>The root of the checkout, for tests that run its sample files.</summary>
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("d2d-test-").FullName;

    /// <summary>Polls until the condition holds, and fails the test at the deadline.</summary>
    public static async Task EventuallyAsync(Func<bool> condition, string what)
    {
        using var deadline = new CancellationTokenSource(Deadline);
        while (!condition())
        {
            Assert.False(deadline.IsCancellationRequested, $"Still waiting for {what}.");
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Writes a file under the working directory and returns its full path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Runs a command in this process: <c>RunAsync("run --pairs 3")</c>.</summary>
    /// <param name="words">Split at spaces.</param>
    /// <param name="more">Further arguments, each taken whole.</param>
    public Task<Outcome> RunAsync(string words, params string[] more) =>
        RunUntilAsync(words, more, TestContext.Current.CancellationToken);

    /// <summary>The same, with a token that plays Ctrl-C.</summary>
    public async Task<Outcome> RunUntilAsync(string words, string[] more, CancellationToken interruption)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var terminal = new Terminal(output, error, Folder);
        int exitCode = await Task.Run(
            () => Commands.RunAsync(Split(words, more), terminal, interruption), CancellationToken.None);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Starts a real process, which is killed at the end of the test if it still runs.</summary>
    public D2dProcess Start(string words, params string[] more) => Start(new Dictionary<string, string>(), words, more);

    public D2dProcess Start(IReadOnlyDictionary<string, string> environment, string words, params string[] more)
    {
        _processes.Add(new D2dProcess(Folder, Split(words, more), environment));
        return _processes[^1];
    }

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        Directory.Delete(Folder, recursive: true);
    }

    private static string[] Split(string words, string[] more) =>
        [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "D2DActors.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}

/// <summary>How a command ended, and what it printed.</summary>
internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    /// <summary>What --json printed, from a command that must have succeeded.</summary>
    public JsonElement Json => JsonElement.Parse(Succeeded().Out);

    public string Fingerprint => Json.GetProperty("fingerprint").GetString()!;

    public Outcome Succeeded() => Exited(0);

    /// <summary>Asserts exit code 2, and a message that holds each of the phrases.</summary>
    public Outcome Refused(params string[] phrases) => Exited(2, phrases);

    /// <summary>Asserts the exit code, and that standard error holds each of the phrases and no stack trace.</summary>
    public Outcome Exited(int exitCode, params string[] phrases)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}:\n{Error}\n{Out}");
        Assert.All(
            phrases,
            phrase => Assert.True(Error.Contains(phrase, StringComparison.Ordinal), $"No '{phrase}' in:\n{Error}"));
        Assert.False(exitCode != 0 && Error.Contains("   at ", StringComparison.Ordinal), Error);
        return this;
    }
}
