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
using D2DActors.Reports.Text;
using D2DActors.Studies;
using D2DActors.Theory;

namespace D2DActors.Coordinator.Cli;

/// <summary>`d2d optimum`: the best that any scheduler can do in a scenario, without running it.</summary>
internal sealed class OptimumCommand(Terminal terminal)
{
    private readonly ScenarioOptions _scenario = new(terminal);
    private readonly OutputOptions _output = new();
    private readonly Option<string> _largest = new("--largest")
    {
        HelpName = "pair",
        Description = "Find the largest rate of this pair (a name, or a number from 1) in place of U*. Needs --given.",
    };
    private readonly Option<string> _given = new("--given")
    {
        HelpName = "rates",
        Description = "The rates that the other pairs must get: one for all, or one each in order, between commas.",
    };
    private readonly Option<string> _lambda = new("--lambda")
    {
        HelpName = "weights",
        Description = "Find the largest Σ λ·x in place of U*: one λ per pair, between commas.",
    };

    private delegate OptimumAnswer Answerer(CancellationToken cancellation);

    public static Command Create(Terminal terminal)
    {
        var optimum = new OptimumCommand(terminal);
        var command = new Command("optimum", "The largest utility U*, its rates and its multipliers, from theory.")
        {
            optimum._largest, optimum._given, optimum._lambda,
        };
        optimum._scenario.AddTo(command);
        optimum._output.AddTo(command);
        Examples.AddTo(
            command,
            "d2d optimum --pairs 100 --gamma 0.1",
            "d2d optimum --pairs 3 --largest 1 --given 0.3,0.5",
            "d2d optimum --pairs 2 --lambda 1,2 --json");
        command.SetAction((parsed, cancellation) => Task.Run(() => optimum.Run(parsed, cancellation), cancellation));
        return command;
    }

    private static Answerer LargestRate(Scenario scenario, int pair, string? given)
    {
        int others = scenario.Pairs - 1;
        double[] rates = given is null ? [] : TheoryInput.NumbersOf(given, "--given");
        if (rates.Length != 1 && rates.Length != others)
        {
            throw new BadInputException(
                $"--given needs the rates of the other {Numbers.Count(others, "pair")}: one for all, or one each. "
                + $"It has {rates.Length}.");
        }

        double[] all =
        [
            .. Enumerable.Range(0, scenario.Pairs)
                .Select(other => other == pair ? 0 : rates[rates.Length == 1 ? 0 : other < pair ? other : other - 1]),
        ];
        return cancellation =>
        {
            BoundaryPoint point = StabilityRegion.LargestRate(scenario, pair, all, cancellation);
            return OptimumAnswer.OfPoint(scenario, point, "rate", point.Rates[pair]);
        };
    }

    private static Answerer WeightedRate(Scenario scenario, double[] lambdas)
    {
        if (lambdas.Length != scenario.Pairs || lambdas.Max() == 0)
        {
            throw new BadInputException(
                $"--lambda needs one weight for each of the {Numbers.Count(scenario.Pairs, "pair")}, not all 0. "
                + "Change it, or --pairs.");
        }

        return cancellation =>
        {
            BoundaryPoint point = StabilityRegion.Furthest(scenario, lambdas, cancellation);
            return OptimumAnswer.OfPoint(
                scenario, point, "weighted_rate", point.Rates.Zip(lambdas, (rate, lambda) => rate * lambda).Sum());
        };
    }

    private static void WritePairs(string path, Scenario scenario, OptimumAnswer answer) => CsvFile.Write(
        path,
        ["pair", "name", "direct_mean", "interference_mean", "weight", "rate", "lambda"],
        answer.Rates.Select((rate, pair) =>
        {
            var profile = PairProfile.Of(scenario, pair);
            return new object?[]
            {
                pair + 1,
                PairProfile.NameOf(scenario, pair),
                profile.Direct.Mean,
                profile.Interference.Mean,
                profile.Weight,
                rate,
                answer.Lambdas[pair],
            };
        }));

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        LoadedScenario loaded = _scenario.Open(parsed).Load();
        (Answerer solve, string name, string unit) = Question(parsed, loaded.Scenario);
        using ResultFolder folder = _output.Claim(parsed, terminal);
        OptimumAnswer answer = TheoryInput.Solved(() => solve(cancellation));
        answer = answer with { Warnings = [.. TheoryInput.Warnings(loaded), .. answer.Warnings] };
        string json = JsonSerializer.Serialize(answer, SummaryJson.Options) + "\n";
        folder.Publish(staging =>
        {
            AtomicFile.WriteText(Path.Combine(staging, OptimumAnswer.FileName), json);
            AtomicFile.WriteText(Path.Combine(staging, "scenario.yaml"), loaded.ToYaml(folder.Path));
            WritePairs(Path.Combine(staging, "pairs.csv"), loaded.Scenario, answer);
        });

        if (_output.IsJson(parsed))
        {
            terminal.Out.Write(json);
        }
        else
        {
            OptimumTable.Write(terminal, loaded.Scenario, answer, (name, unit));
        }

        terminal.Warn(answer.Warnings);
        terminal.Note($"Results are in {folder.ShortPath}");
    }

    private (Answerer Solve, string Name, string Unit) Question(ParseResult parsed, Scenario scenario)
    {
        switch (parsed.GetValue(_largest), parsed.GetValue(_given), parsed.GetValue(_lambda))
        {
            case (null, null, null):
                return (cancellation => OptimumAnswer.OfUtility(scenario, cancellation), "Utility U*", "");
            case (null, null, string lambdas):
                return (
                    WeightedRate(scenario, TheoryInput.NumbersOf(lambdas, "--lambda")), "Largest Σ λ·x", Units.Rate);
            case (string largest, var given, null):
                int pair = TheoryInput.PairOf(scenario, largest, "--largest");
                return (
                    LargestRate(scenario, pair, given),
                    $"Largest rate of pair {PairProfile.NameOf(scenario, pair)}",
                    Units.Rate);
            case (null, _, null):
                throw new BadInputException(
                    "--given needs --largest, to say which pair takes the rest. For example: --largest 1 --given 0.1.");
            default:
                throw new BadInputException("--lambda and --largest with --given ask different questions. Keep one.");
        }
    }
}
