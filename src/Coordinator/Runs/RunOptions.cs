using System.CommandLine;
using System.Globalization;
using D2DActors.Coordinator.Cli;
using D2DActors.Inputs;

namespace D2DActors.Coordinator.Runs;

/// <summary>The flags that run and resume share: how to run, never what.</summary>
internal sealed class RunOptions
{
    private const double MaxIntervalSeconds = 1e9;

    private readonly Option<string> _checkpointEvery = new("--checkpoint-every")
    {
        HelpName = "SECONDS",
        Description = "Time between checkpoints. Default: 5 s or more, so that they take under 5% of the run.",
    };

    public EngineOptions Engine { get; } = new();

    public void AddTo(Command command)
    {
        Engine.AddTo(command);
        command.Options.Add(_checkpointEvery);
    }

    public TimeSpan? CheckpointInterval(ParseResult parsed) => parsed.GetValue(_checkpointEvery) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is >= 0 and <= MaxIntervalSeconds =>
            TimeSpan.FromSeconds(seconds),
        var text => throw new BadInputException($"--checkpoint-every must be a number of seconds, such as 60, not '{text}'."),
    };
}
