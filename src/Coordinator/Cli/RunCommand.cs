using System.CommandLine;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Studies;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Runs;

namespace D2DActors.Coordinator.Cli;

/// <summary>d2d run: decides what to run and in which folder, and hands it to a <see cref="RunStudy"/>.</summary>
internal sealed class RunCommand(Terminal terminal)
{
    private readonly ScenarioOptions _scenario = new(terminal);
    private readonly EngineOptions _engine = EngineOptions.ForRuns();
    private readonly OutputOptions _output = new();

    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "With --out: start this run, or carry it on if it is already there. For jobs that get restarted.",
    };

    private readonly Option<string> _slotLog = new("--slot-log")
    {
        HelpName = "FILE",
        Description = "Write one CSV row per slot: outcome, winner, signals, Z.",
    };

    private readonly Option<string> _senderLog = new("--sender-log")
    {
        HelpName = "FILE",
        Description = "Write one CSV row per sender and slot: sub-channel, power, rate.",
    };

    public static Command Create(Terminal terminal)
    {
        var run = new RunCommand(terminal);
        var command = new Command("run", "Emulate one scenario.");
        run._scenario.AddTo(command);
        run._output.AddTo(command);
        command.Options.Add(run._resume);
        command.Options.Add(run._slotLog);
        command.Options.Add(run._senderLog);
        run._engine.AddTo(command);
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
            terminal.Note(
                "This runs one point, and leaves out the file's sweep block. 'd2d sweep' runs the whole grid.");
        }

        RunSettings settings = _engine.Read(parsed, terminal);
        bool mayResume = parsed.GetValue(_resume);
        using ResultFolder folder = mayResume ? OpenToResume(parsed) : _output.Claim(parsed, terminal);
        var plan = new RunPlan(
            RunPlan.CurrentFormat, loaded.ToYaml(folder.Path), loaded.Warnings, settings.Execution.Engine,
            LogName(parsed, _slotLog, folder))
        {
            Plugins = UsedPlugins.Of([loaded.Scenario.Scheduler]),
            SenderLog = LogName(parsed, _senderLog, folder),
        };
        if (plan.SlotLog is not null && plan.SlotLog == plan.SenderLog)
        {
            throw new BadInputException("--slot-log and --sender-log name the same file. Give each its own.");
        }

        Study? begun = mayResume ? RunStudy.FindSame(folder, plan, loaded.Scenario) : null;
        bool keepsFiles = begun is null && !parsed.GetValue(_output.Overwrite);
        foreach ((Option<string> flag, string? log) in new[] { (_slotLog, plan.SlotLog), (_senderLog, plan.SenderLog) })
        {
            if (keepsFiles && log is not null && SlotLog.HoldsData(folder.PathOf(log)))
            {
                throw new BadInputException(
                    $"The {Noun(flag)} {parsed.GetValue(flag)} already exists. Choose another name, "
                    + "or replace it with --overwrite.");
            }
        }

        using Study study = begun ?? new RunStudy(folder, plan, loaded.Scenario);
        await study.CarryOutAsync(settings, _output.Show(parsed, terminal), interruption);
    }

    private ResultFolder OpenToResume(ParseResult parsed) =>
        (parsed.GetValue(_output.Out), parsed.GetValue(_output.Overwrite)) switch
        {
            (null, _) => throw new BadInputException(
                "--resume needs --out DIR, the folder to start or carry on in. 'd2d resume DIR' needs no scenario."),
            (_, true) => throw new BadInputException(
                "--resume keeps what is in the folder, and --overwrite replaces it. Leave out one of the two."),
            (string path, _) => ResultFolder.Open(terminal, path),
        };

    /// <summary>Such as "slot log".</summary>
    private static string Noun(Option<string> flag) => flag.Name.TrimStart('-').Replace('-', ' ');

    /// <summary>A log inside the run folder is named relative to it, so that it moves with the folder.</summary>
    private string? LogName(ParseResult parsed, Option<string> flag, ResultFolder folder)
    {
        if (parsed.GetValue(flag) is not string given)
        {
            return null;
        }

        string path = terminal.FullPath(given), relative = Path.GetRelativePath(folder.Path, path);
        string example = $"{flag.Name.TrimStart('-')}.csv";
        if (Directory.Exists(path))
        {
            throw new BadInputException(
                $"{flag.Name} needs a file, and {given} is a folder. Try {Path.Combine(given, example)}.");
        }

        return RunFiles.IsReserved(relative)
            ? throw new BadInputException(
                $"The run's results would replace the {Noun(flag)} {given}. Choose another name, such as {example}.")
            : relative.StartsWith("..", StringComparison.Ordinal) ? path
            : relative;
    }
}
