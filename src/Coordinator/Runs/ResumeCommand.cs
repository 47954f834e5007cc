using System.CommandLine;
using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Comparisons;
using D2DActors.Coordinator.Paper;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Sweeps;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Runs;

/// <summary>d2d resume: the folder says what to run, and the flags say where.</summary>
internal sealed class ResumeCommand(Terminal terminal)
{
    private static readonly EnumerationOptions OneLevelDown = new() { RecurseSubdirectories = true, MaxRecursionDepth = 1, AttributesToSkip = FileAttributes.None };

    private readonly Argument<string> _folder = new("DIR") { Description = "The folder of the interrupted run, comparison or sweep." };
    private readonly Option<bool> _json = new OutputOptions().Json;
    private readonly RunOptions _run = new();
    private readonly Option<string> _jobs = ExecutionOptions.JobsOption();

    public static Command Create(Terminal terminal)
    {
        var resume = new ResumeCommand(terminal);
        var command = new Command("resume", "Carry on an interrupted run, comparison or sweep, on any engine and any number of silos.")
        {
            resume._folder, resume._json, resume._jobs,
        };
        resume._run.AddTo(command);
        Examples.AddTo(command, "d2d resume results/big", "d2d resume results/big --cluster localhost:6379");
        command.SetAction(resume.RunAsync);
        return command;
    }

    private static DateTime LastWritten(ResultFolder folder, string[] names) => names
        .SelectMany(name => Directory.EnumerateFiles(folder.Path, name, OneLevelDown))
        .Select(File.GetLastWriteTimeUtc)
        .DefaultIfEmpty()
        .Max();

    private async Task RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        string given = parsed.GetRequiredValue(_folder);
        if (!Directory.Exists(terminal.FullPath(given)))
        {
            throw new BadInputException($"There is no folder {given}. Name the result folder of the interrupted work, such as one under results/.");
        }

        using ResultFolder folder = ResultFolder.Open(terminal, given);
        bool isJson = parsed.GetValue(_json);
        var execution = new ExecutionOptions(_run.Engine, _jobs);
        var comparison = new ComparisonSession(terminal, folder, _run, parsed, isJson);
        Work[] kinds =
        [
            new(RunPlan.IsIn(folder) || RunFiles.AreIn(folder), [RunPlan.FileName, RunFiles.SeriesName], () => ResumeRunAsync(folder, parsed, interruption)),
            new(comparison.CanResume, ["comparison.*"], () => comparison.ResumeAsync(interruption)),
            new(SweepFolder.IsIn(folder), [SweepPlan.FileName], () => new SweepSession(terminal, folder, execution, parsed, isJson).ResumeAsync(interruption)),
            new(Reproduction.IsIn(folder), [Reproduction.PlanName], () => new Reproduction(terminal, folder, execution, parsed, isJson).ResumeAsync(interruption)),
        ];

        // --overwrite leaves the files of other commands in the folder, so the latest work is the one that is meant.
        Work latest = kinds.Where(work => work.IsThere).MaxBy(work => LastWritten(folder, work.Files))
            ?? throw new BadInputException($"{folder.ShortPath} holds no run, comparison or sweep to carry on. Name the folder that the command printed.");
        await latest.ResumeAsync();
    }

    private async Task ResumeRunAsync(ResultFolder folder, ParseResult parsed, CancellationToken interruption)
    {
        if (parsed.GetValue(_jobs) is not null)
        {
            throw new BadInputException($"--jobs is for sweeps, and {folder.ShortPath} holds one run. Leave it out.");
        }

        var session = new RunSession(terminal, folder, _run, parsed, parsed.GetValue(_json));
        if (RunPlan.Read(folder) is RunPlan plan)
        {
            Scenario scenario = ScenarioSource.FromYaml(plan.Scenario, folder.Path, $"the scenario of {folder.ShortPath}").Load().Scenario;
            await session.ResumeAsync(plan, scenario, _run.Engine.Engine(parsed, earlier: plan.Engine), interruption);
        }
        else
        {
            session.ShowFinished(ScenarioSource.Open(folder.PathOf(RunFiles.ScenarioName), []).Load().Scenario);
        }
    }

    /// <param name="Files">Names of files that only this kind of work writes.</param>
    private sealed record Work(bool IsThere, string[] Files, Func<Task> ResumeAsync);
}
