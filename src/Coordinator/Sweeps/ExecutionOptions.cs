using System.CommandLine;
using System.Globalization;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Runs;
using D2DActors.Hosting;
using D2DActors.Inputs;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Sweeps;

/// <summary>The flags behind an <see cref="Execution"/>, and those of the cluster.</summary>
internal sealed class ExecutionOptions(EngineOptions engine, Option<string> jobs)
{
    public ExecutionOptions()
        : this(new EngineOptions(EngineOptions.Direct), JobsOption())
    {
    }

    public static Option<string> JobsOption() => new("--jobs") { HelpName = "K", Description = "Points of a sweep at once on each silo. Default: one per core." };

    public void AddTo(Command command)
    {
        command.Options.Add(jobs);
        engine.AddTo(command);
    }

    /// <summary>Refuses bad flags before any folder is made.</summary>
    /// <param name="earlier">What applies where no flag is given.</param>
    public Execution Read(ParseResult parsed, Terminal terminal, Execution earlier)
    {
        engine.Cluster.Check(parsed, terminal);

        // Unlike a run, a sweep needs no actors to use a cluster, so only --engine itself changes the engine.
        string name = parsed.GetValue<string>("--engine") is null ? earlier.Engine : engine.Engine(parsed);
        if (name == EngineOptions.Direct && engine.Window(parsed) is not null)
        {
            throw new BadInputException("--window applies only to the actors engine. Add --engine actors, or leave it out.");
        }

        return new Execution(name, engine.Window(parsed) ?? earlier.Window, Jobs(parsed) ?? earlier.Jobs);
    }

    /// <param name="largest">The point that needs the most memory, if it may not fit. A remote silo is asked about its own later.</param>
    public Task<ICluster> OpenAsync(ParseResult parsed, Terminal terminal, Execution execution, Scenario? largest, CancellationToken cancellation)
    {
        if (largest is not null && !engine.Cluster.IsRemote(parsed))
        {
            MemoryCheck.Require(largest, execution.Engine);
        }

        return engine.Cluster.OpenAsync(parsed, terminal, cancellation);
    }

    public string HowToCarryOn(ParseResult parsed, ResultFolder folder) =>
        $"Every point that ended is saved. To carry on: {folder.ResumeCommand}{(engine.Cluster.IsRemote(parsed) ? " (with the same --cluster flags, to go on there)" : "")}";

    private int? Jobs(ParseResult parsed) => parsed.GetValue(jobs) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count is >= 1 and <= Execution.MaxJobs => count,
        var text => throw new BadInputException($"--jobs must be a whole number from 1 to {Execution.MaxJobs}, not '{text}'."),
    };
}
