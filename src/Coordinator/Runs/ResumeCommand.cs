using System.CommandLine;
using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Paper;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Scenarios;
using D2DActors.Coordinator.Sweeps;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Runs;

/// <summary>d2d resume: the folder says what to run, and the flags say where.</summary>
internal sealed class ResumeCommand(Terminal terminal)
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder of the interrupted run or sweep." };
    private readonly Option<bool> _json = new OutputOptions().Json;
    private readonly RunOptions _run = new();
    private readonly Option<string> _jobs = ExecutionOptions.JobsOption();

    public static Command Create(Terminal terminal)
    {
        var resume = new ResumeCommand(terminal);
        var command = new Command("resume", "Carry on an interrupted run or sweep, on any engine and any number of silos.") { resume._folder, resume._json, resume._jobs };
        resume._run.AddTo(command);
        Examples.AddTo(command, "d2d resume results/big", "d2d resume results/big --cluster localhost:6379");
        command.SetAction(resume.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        string given = parsed.GetRequiredValue(_folder);
        if (!Directory.Exists(terminal.FullPath(given)))
        {
            throw new BadInputException($"There is no folder {given}. Name the result folder of the run or sweep, such as one under results/.");
        }

        using ResultFolder folder = ResultFolder.Open(terminal, given);
        var session = new RunSession(terminal, folder, _run, parsed, parsed.GetValue(_json));
        if (RunPlan.Read(folder) is RunPlan plan)
        {
            Scenario scenario = ScenarioSource.FromYaml(plan.Scenario, folder.Path, $"the scenario of {folder.ShortPath}").Load().Scenario;
            await session.ResumeAsync(plan, scenario, _run.Engine.Engine(parsed, earlier: plan.Engine), interruption);
        }
        else if (new Comparisons.ComparisonSession(terminal, folder, _run, parsed, parsed.GetValue(_json)) is { CanResume: true } comparison)
        {
            await comparison.ResumeAsync(interruption);
        }
        else if (RunFiles.AreIn(folder))
        {
            session.ShowFinished(ScenarioSource.Open(folder.PathOf(RunFiles.ScenarioName), []).Load().Scenario);
        }
        else if (SweepFolder.IsIn(folder))
        {
            await new SweepSession(terminal, folder, new ExecutionOptions(_run.Engine, _jobs), parsed, parsed.GetValue(_json)).ResumeAsync(interruption);
        }
        else if (Reproduction.IsIn(folder))
        {
            await new Reproduction(terminal, folder, new ExecutionOptions(_run.Engine, _jobs), parsed, parsed.GetValue(_json)).ResumeAsync(interruption);
        }
        else
        {
            throw new BadInputException($"{folder.ShortPath} holds no run or sweep to carry on. Other commands cannot be resumed: start them again.");
        }

        return ExitCode.Done;
    }
}
