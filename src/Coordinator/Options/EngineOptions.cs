using System.CommandLine;
using System.Globalization;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Model.Engines;
using D2DActors.Reports.Results;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Runs;

namespace D2DActors.Coordinator.Options;

/// <summary>The flags that say how a study runs. None of them changes a result.</summary>
internal sealed class EngineOptions
{
    private const double MaxIntervalSeconds = 1e9;

    private readonly ClusterOptions _cluster = new();
    private readonly Option<string> _engine = new("--engine") { HelpName = "actors|direct" };
    private readonly Option<string> _window = new("--window")
    {
        HelpName = "K",
        Description =
            "Slots of lookahead on actors; 1 calls every pair in every slot. Default: chosen for the scenario.",
    };

    private readonly Option<string> _jobs = new("--jobs")
    {
        HelpName = "K",
        Description = "Points of a sweep at once on each silo. Default: one per core.",
    };

    private readonly Option<string> _checkpointEvery = new("--checkpoint-every")
    {
        HelpName = "SECONDS",
        Description = "Time between checkpoints. Default: 5 s or more, so that they take under 5% of the run.",
    };

    private readonly Option[] _ownFlags;
    private readonly bool _runsPoints;

    private EngineOptions(bool runsPoints, bool resumes)
    {
        _runsPoints = runsPoints;
        _ownFlags = resumes ? [_jobs, _checkpointEvery] : runsPoints ? [_jobs] : [_checkpointEvery];
        _engine.Description = "One Orleans grain per pair, or a plain loop with the same result. "
            + $"Default: {(resumes ? "the one it began on" : DefaultEngine)}.";
    }

    private string DefaultEngine => _runsPoints ? EngineName.Direct : EngineName.Actors;

    public static EngineOptions ForRuns() => new(runsPoints: false, resumes: false);

    public static EngineOptions ForSweeps() => new(runsPoints: true, resumes: false);

    public static EngineOptions ForResuming() => new(runsPoints: false, resumes: true);

    public void AddTo(Command command)
    {
        Array.ForEach([_engine, _window, .. _ownFlags], command.Options.Add);
        _cluster.AddTo(command);
    }

    /// <summary>Starts nothing, so that a command can refuse bad flags before it makes a folder.</summary>
    /// <param name="begun">The study that is resumed. It goes on as it began, where no flag says otherwise.</param>
    public RunSettings Read(ParseResult parsed, Terminal terminal, Study? begun = null)
    {
        if (begun?.Kind == RunStudy.Name && Jobs(parsed) is not null)
        {
            throw new BadInputException("--jobs is for sweeps, and this folder holds one run. Leave it out.");
        }

        Execution earlier = begun?.Execution ?? new Execution(DefaultEngine);
        Execution execution = begun?.RunsPoints ?? _runsPoints ? OfPoints(parsed, earlier) : OfRuns(parsed, earlier);
        return new RunSettings(execution)
        {
            CheckpointInterval = CheckpointInterval(parsed),
            OpenCluster = _cluster.Read(parsed, terminal),
        };
    }

    private Execution OfRuns(ParseResult parsed, Execution earlier)
    {
        int? window = Window(parsed);
        string? actorFlag = _cluster.FirstGiven(parsed) ?? (parsed.GetValue(_window) is null ? null : _window.Name);
        bool staysDirect = earlier.Engine == EngineName.Direct && actorFlag is null;
        string engine = Engine(parsed) ?? (staysDirect ? EngineName.Direct : EngineName.Actors);
        return engine == EngineName.Actors || actorFlag is null
            ? new Execution(engine, window)
            : throw new BadInputException(
                $"{actorFlag} has no effect on --engine direct, which is one loop in this process. "
                + "Leave out one of the two.");
    }

    /// <summary>Unlike a run, a sweep needs no actors to use a cluster, so only --engine changes its engine.</summary>
    private Execution OfPoints(ParseResult parsed, Execution earlier)
    {
        string engine = Engine(parsed) ?? earlier.Engine;
        return engine == EngineName.Actors || Window(parsed) is null
            ? new Execution(engine, Window(parsed) ?? earlier.Window, Jobs(parsed) ?? earlier.Jobs)
            : throw new BadInputException(
                "--window applies only to the actors engine. Add --engine actors, or leave it out.");
    }

    private string? Engine(ParseResult parsed) => parsed.GetValue(_engine)?.ToLowerInvariant() switch
    {
        var name and (null or EngineName.Actors or EngineName.Direct) => name,
        var other => throw new BadInputException($"--engine must be actors or direct, not '{other}'."),
    };

    /// <summary>Null leaves the choice to the engine.</summary>
    private int? Window(ParseResult parsed) =>
        parsed.GetValue(_window) == "auto" ? null : Count(parsed, _window, EmulationOptions.MaxWindow, "auto or ");

    private int? Jobs(ParseResult parsed) => Count(parsed, _jobs, Execution.MaxJobs);

    private static int? Count(ParseResult parsed, Option<string> flag, int most, string otherForm = "")
    {
        if (parsed.GetValue(flag) is not string text)
        {
            return null;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= most
            ? count
            : throw new BadInputException(
                $"{flag.Name} must be {otherForm}a whole number from 1 to {most}, not '{text}'.");
    }

    private TimeSpan? CheckpointInterval(ParseResult parsed)
    {
        if (parsed.GetValue(_checkpointEvery) is not string text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        return isNumber && seconds is >= 0 and <= MaxIntervalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new BadInputException($"--checkpoint-every must be a number of seconds, such as 60, not '{text}'.");
    }
}
