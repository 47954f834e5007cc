using System.CommandLine;
using D2DActors.Coordinator.Checkpoints;
using D2DActors.Coordinator.Cli;
using D2DActors.Coordinator.Results;
using D2DActors.Coordinator.Scenarios;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Runs;

/// <summary>d2d run: decides what to run and in which folder, and hands it to a <see cref="RunSession"/>.</summary>
internal sealed class RunCommand(Terminal terminal)
{
    private readonly ScenarioOptions _scenario = new(terminal);
    private readonly RunOptions _run = new();
    private readonly OutputOptions _output = new();

    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "With --out: start this run, or carry it on if it is already there. For jobs that get restarted.",
    };

    private readonly Option<string> _slotLog = new("--slot-log") { HelpName = "FILE", Description = "Write one CSV row per slot: outcome, winner, signals, Z." };

    public static Command Create(Terminal terminal)
    {
        var run = new RunCommand(terminal);
        var command = new Command("run", "Emulate one scenario.");
        run._scenario.AddTo(command);
        run._output.AddTo(command);
        command.Options.Add(run._resume);
        command.Options.Add(run._slotLog);
        run._run.AddTo(command);
        Examples.AddTo(
            command,
            "d2d run",
            "d2d run --scheduler cads-uniform --pairs 50 --gamma 0.5",
            "d2d run scenario.yaml --set direct.mean=3 --out results/strong --json");
        command.SetAction(run.RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken interruption)
    {
        ScenarioSource source = _scenario.Open(parsed);
        LoadedScenario loaded = source.Load();
        if (source.Sweep is not null)
        {
            terminal.Note("This runs one point, and leaves out the file's sweep block. 'd2d sweep' runs the whole grid.");
        }

        bool mayResume = parsed.GetValue(_resume);
        using ResultFolder folder = mayResume ? OpenToResume(parsed) : _output.Claim(parsed, terminal);
        var plan = new RunPlan(RunPlan.CurrentFormat, loaded.ToYaml(folder.Path), loaded.Warnings, _run.Engine.Engine(parsed), SlotLogName(parsed, folder));
        var session = new RunSession(terminal, folder, _run, parsed, _output.IsJson(parsed));
        if (mayResume && await TryResumeAsync(session, folder, plan, loaded, interruption))
        {
            return;
        }

        if (plan.SlotLog is string log && SlotLog.HoldsData(folder.PathOf(log)) && !parsed.GetValue(_output.Overwrite))
        {
            throw new BadInputException($"The slot log {parsed.GetValue(_slotLog)} already exists. Choose another name, or replace it with --overwrite.");
        }

        await session.StartAsync(plan, loaded.Scenario, interruption);
    }

    private ResultFolder OpenToResume(ParseResult parsed) => (parsed.GetValue(_output.Out), parsed.GetValue(_output.Overwrite)) switch
    {
        (null, _) => throw new BadInputException("--resume needs --out DIR, the folder to start or carry on in. 'd2d resume DIR' needs no scenario."),
        (_, true) => throw new BadInputException("--resume keeps what is in the folder, and --overwrite replaces it. Leave out one of the two."),
        (string path, _) => ResultFolder.Open(terminal, path),
    };

    /// <summary>False if the folder holds nothing yet.</summary>
    private static async Task<bool> TryResumeAsync(RunSession session, ResultFolder folder, RunPlan wanted, LoadedScenario loaded, CancellationToken interruption)
    {
        if (RunPlan.Read(folder) is RunPlan stored)
        {
            RequireSame(folder, stored.Scenario, wanted.Scenario);
            if (wanted.SlotLog is not null && wanted.SlotLog != stored.SlotLog)
            {
                throw new BadInputException($"The run in {folder.ShortPath} began without this --slot-log. Leave the flag out, or start again with another --out.");
            }

            await session.ResumeAsync(stored, loaded.Scenario, wanted.Engine, interruption);
            return true;
        }

        if (RunFiles.AreIn(folder))
        {
            RequireSame(folder, File.ReadAllText(folder.PathOf(RunFiles.ScenarioName)), wanted.Scenario);
            session.ShowFinished(loaded.Scenario);
            return true;
        }

        // A process killed while it wrote its plan leaves nothing of worth.
        RunPlan.RemovePartial(folder);
        return folder.IsEmpty ? false : throw new BadInputException($"{folder.ShortPath} holds other files, and no run to carry on. Choose another --out.");
    }

    /// <summary>Going on with another scenario would report its numbers under this one's name.</summary>
    private static void RequireSame(ResultFolder folder, string stored, string wanted)
    {
        if (stored != wanted)
        {
            (string there, string here) = stored.Split('\n').Zip(wanted.Split('\n')).FirstOrDefault(lines => lines.First != lines.Second);
            throw new BadInputException(
                $"{folder.ShortPath} holds a run of another scenario: it has '{there.Trim()}' where this one has '{here.Trim()}'. Choose another --out, or use: {folder.ResumeCommand}");
        }
    }

    /// <summary>A log inside the run folder is named relative to it, so that it moves with the folder.</summary>
    private string? SlotLogName(ParseResult parsed, ResultFolder folder)
    {
        if (parsed.GetValue(_slotLog) is not string given)
        {
            return null;
        }

        string path = terminal.FullPath(given), relative = Path.GetRelativePath(folder.Path, path);
        if (Directory.Exists(path))
        {
            throw new BadInputException($"--slot-log needs a file, and {given} is a folder. Try {Path.Combine(given, "slot-log.csv")}.");
        }

        return RunFiles.IsReserved(relative) ? throw new BadInputException($"The run's results would replace the slot log {given}. Choose another name, such as slot-log.csv.")
            : relative.StartsWith("..", StringComparison.Ordinal) ? path
            : relative;
    }
}
