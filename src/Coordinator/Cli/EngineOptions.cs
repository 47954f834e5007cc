using System.CommandLine;
using System.Globalization;
using D2DActors.Coordinator.Clusters;
using D2DActors.Inputs;
using D2DActors.Model.Engines;

namespace D2DActors.Coordinator.Cli;

/// <summary>The flags that say how a scenario runs. None of them changes a result.</summary>
internal sealed class EngineOptions(string defaultEngine = EngineOptions.Actors)
{
    public const string Actors = "actors";
    public const string Direct = "direct";

    private readonly Option<string> _engine = new("--engine")
    {
        HelpName = "actors|direct",
        Description = $"One Orleans grain per pair, or a plain loop with the same result. Default: {defaultEngine}.",
    };

    private readonly Option<string> _window = new("--window")
    {
        HelpName = "K",
        Description = "Slots of lookahead on actors; 1 calls every pair in every slot. Default: chosen for the scenario.",
    };

    public ClusterOptions Cluster { get; } = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_engine);
        command.Options.Add(_window);
        Cluster.AddTo(command);
    }

    /// <summary><see cref="Actors"/> or <see cref="Direct"/>.</summary>
    public string Engine(ParseResult parsed) => (parsed.GetValue(_engine) ?? defaultEngine).ToLowerInvariant() switch
    {
        Actors => Actors,
        Direct => Direct,
        var other => throw new BadInputException($"--engine must be actors or direct, not '{other}'."),
    };

    /// <summary>For work that began on <paramref name="earlier"/>: it stays there unless a flag asks for something else.</summary>
    public string Engine(ParseResult parsed, string earlier) =>
        parsed.GetValue(_engine) is not null ? Engine(parsed) : earlier == Direct && ActorFlag(parsed) is null ? Direct : Actors;

    /// <summary>The first flag given that only actors have a use for; null if there is none.</summary>
    public string? ActorFlag(ParseResult parsed) => Cluster.FirstGiven(parsed) ?? (parsed.GetValue(_window) is null ? null : _window.Name);

    /// <summary>Null leaves the choice to the engine.</summary>
    public int? Window(ParseResult parsed) => parsed.GetValue(_window) switch
    {
        null or "auto" => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int slots) && slots is >= 1 and <= EmulationOptions.MaxWindow => slots,
        var text => throw new BadInputException($"--window must be auto or a whole number from 1 to {EmulationOptions.MaxWindow}, not '{text}'."),
    };
}
