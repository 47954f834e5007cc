using System.Collections.Immutable;
using System.CommandLine;
using System.Text.Json;
using D2DActors.Coordinator.Options;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Files;
using D2DActors.Reports.Optima;
using D2DActors.Reports.Results;
using D2DActors.Studies;
using D2DActors.Theory;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// `d2d region`: the rates that two pairs can sustain together, with and without the interference limits.
/// </summary>
internal sealed class RegionCommand(Terminal terminal)
{
    private readonly ScenarioOptions _scenario = new(terminal);
    private readonly OutputOptions _output = new();
    private readonly Option<string> _between = new("--between")
    {
        HelpName = "pair,pair",
        Description = "The two pairs, by name or by number from 1. All others stay silent. Default: the first two.",
    };

    public static Command Create(Terminal terminal)
    {
        var region = new RegionCommand(terminal);
        var command = new Command("region", "The stability region of two pairs, from theory.") { region._between };
        region._scenario.AddTo(command);
        region._output.AddTo(command);
        Examples.AddTo(
            command,
            "d2d region --gamma 0.1 --set direct.mean=0.4 --set interference.mean=0.2",
            "d2d region --set direct.mean=[1,3] --between 2,5 --json");
        command.SetAction((parsed, cancellation) => Task.Run(() => region.Run(parsed, cancellation), cancellation));
        return command;
    }

    private static (int First, int Second) PairsOf(Scenario scenario, string? between)
    {
        if (scenario.Pairs < 2)
        {
            throw new BadInputException(
                "A region needs two pairs, and the scenario has one. Set --pairs 2, "
                + "or get one pair's largest rate from `d2d optimum`.");
        }

        int[] pairs = between is null
            ? [0, 1]
            : [.. between.Split(',').Select(pair => TheoryInput.PairOf(scenario, pair, "--between"))];
        return pairs is [int first, int second] && first != second
            ? (first, second)
            : throw new BadInputException($"--between needs two different pairs, such as 1,2, not '{between}'.");
    }

    private static ImmutableArray<double[]> Points(ImmutableArray<RatePair> boundary) =>
        [.. boundary.Select(point => new[] { point.X1, point.X2 })];

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        LoadedScenario loaded = _scenario.Open(parsed).Load();
        Scenario scenario = loaded.Scenario;
        (int first, int second) = PairsOf(scenario, parsed.GetValue(_between));
        using ResultFolder folder = _output.Claim(parsed, terminal);
        var regions = new Regions(
            [PairProfile.NameOf(scenario, first), PairProfile.NameOf(scenario, second)],
            OptimumTable.LimitsOf(scenario),
            TheoryInput.Solved(() => StabilityRegion.Boundary(scenario, first, second, cancellation)),
            TheoryInput.Solved(() =>
                StabilityRegion.Boundary(StabilityRegion.WithoutLimits(scenario), first, second, cancellation)));
        var answer = new RegionAnswer(
            RegionAnswer.CurrentFormat, regions.Names, Points(regions.Limited), Points(regions.Free),
            [.. TheoryInput.Warnings(loaded)]);
        string json = JsonSerializer.Serialize(answer, SummaryJson.Options) + "\n";
        folder.Publish(staging =>
        {
            AtomicFile.WriteText(Path.Combine(staging, RegionAnswer.FileName), json);
            AtomicFile.WriteText(Path.Combine(staging, "scenario.yaml"), loaded.ToYaml(folder.Path));
            CsvFile.Write(Path.Combine(staging, "region.csv"), ["region", "x1", "x2"], regions.CsvRows());
            regions.Report(answer.Warnings).SaveTo(staging);
        });

        if (_output.IsJson(parsed))
        {
            terminal.Out.Write(json);
        }
        else
        {
            terminal.WriteLine(
                $"{regions.Title}, from theory{(scenario.Pairs > 2 ? "; all other pairs are silent" : "")}\n");
            terminal.WriteTable([regions.Header, .. regions.Rows()]);
            terminal.WriteLine($"\n{regions.Conclusion}");
        }

        terminal.Warn(answer.Warnings);
        terminal.Note($"Results are in {folder.ShortPath}");
    }
}
