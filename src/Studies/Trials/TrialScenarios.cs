using System.Collections.Immutable;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Studies.Trials;

/// <summary>One small scenario to try a scheduler on.</summary>
/// <param name="Label">Follows "with" in a sentence.</param>
internal sealed record TrialScenario(string Label, Scenario Scenario);

/// <summary>The seeded scenarios of <c>d2d check --plugin</c>: small, and unlike each other.</summary>
internal static class TrialScenarios
{
    private const int MaxGivenPairs = 200;
    private const int Warmup = 30;
    private const int Slots = 127;

    /// <summary>Those that the scheduler does not object to.</summary>
    /// <param name="given">The user's scenario. It lends its options, and is tried too if it is small.</param>
    /// <param name="objection">Why the last of the others was left out.</param>
    public static TrialScenario[] For(Scheduler scheduler, Scenario? given, out string? objection)
    {
        List<TrialScenario> usable = [];
        objection = null;
        foreach ((string label, Scenario wanted) in All(scheduler, given))
        {
            Scenario scenario = wanted with
            {
                Scheduler = scheduler.Name,
                Options = given?.Options ?? ImmutableDictionary<string, string>.Empty,
                Warmup = Warmup,
                Slots = Slots,
            };
            if (ScenarioRules.FirstProblem(scenario) is var (_, message))
            {
                objection = message;
            }
            else
            {
                usable.Add(new TrialScenario(label, scenario));
            }
        }

        return [.. usable];
    }

    private static IEnumerable<TrialScenario> All(Scheduler scheduler, Scenario? given)
    {
        var mapped = new Scenario
        {
            Layout = new Layout { SideM = 300 },
            Price = PriceRule.Adaptive,
            MaxAdmission = Layout.UnboundAdmission,
            Gamma = 1e5,
        };
        Scenario usual = scheduler.NeedsLayout ? mapped : new Scenario { Gamma = 0.5 };
        yield return new("5 pairs", usual with { Pairs = 5 });

        // Lookahead leaves pairs uncalled only where there are many.
        yield return new("40 unequal pairs and a tight γ", usual with
        {
            Pairs = 40,
            Seed = 2,
            Weight = new Spread(0.5, 2),
            V = 20,
            Gamma = usual.Gamma / 5,
        });
        yield return new("packets, lost messages and pairs that come and go", usual with
        {
            Pairs = 12,
            Seed = 3,
            Traffic = new Traffic { Arrivals = Arrivals.Poisson, PacketsPerSlot = 0.1 },
            Control = new Control { DownlinkLoss = 0.05, ReportLoss = 0.05, SignalMiss = 0.05 },
            Churn = new Churn { MeanOnSlots = 60, MeanOffSlots = 20 },
        });
        yield return new("16 pairs on a map", mapped with { Pairs = 16, Seed = 4 });
        yield return new("control.cost: radio", usual with
        {
            Seed = 6,
            Radio = new Radio(),
            MiniSlots = 12,
            BitsPerValue = 6,
            Control = new Control { Cost = ControlCost.Radio, ReportEvery = 4 },
        });
        if (scheduler.UsesSubchannels)
        {
            yield return new("12 pairs on 3 sub-channels", mapped with
            {
                Pairs = 12,
                Seed = 5,
                Radio = new Radio { Subchannels = 3 },
            });
        }

        if (given is { Pairs: <= MaxGivenPairs })
        {
            yield return new("your scenario", given);
        }
    }
}
