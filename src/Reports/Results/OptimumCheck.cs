using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Text;
using D2DActors.Theory;

namespace D2DActors.Reports.Results;

/// <summary>Sets a run against theory's optimum: what qualifies its share, and when that share is too low.</summary>
internal static class OptimumCheck
{
    /// <summary>Mean interference up to this multiple of γ counts as keeping the limit.</summary>
    private const double KeptLimit = 1.01;

    /// <summary>A smaller share of the rate is not missed, or is within what a finite run and theory resolve.</summary>
    private const double ToleratedLoss = 0.03;

    /// <summary>
    /// The paper's guarantee is within O(1/V) of the optimum, so a further share of this over V is expected. At the
    /// paper's settings the centralized scheduler loses about 30% at V = 1, and 2% at V = 10.
    /// </summary>
    private const double LossTimesV = 0.6;

    /// <summary>In a queue under this many times Amax, one slot's admission upsets the weights.</summary>
    private const double AdmissionsInQueue = 10;

    /// <summary>Whether the scheduler always serves the largest weight, and so should reach the optimum.</summary>
    public static bool IsExact(string scheduler) => SchedulerCatalog.Find(scheduler) is { IsExact: true };

    /// <summary>Why the share of the optimum cannot be taken at face value. Each reason is a clause.</summary>
    public static IEnumerable<string> Caveats(Scenario scenario, Summary run)
    {
        if (IdealNetwork.Omissions(scenario).ToArray() is { Length: > 0 } omissions)
        {
            yield return $"the optimum is that of the ideal network, without {Findings.Listed(omissions)}";
        }

        if (run.InterferenceMean > KeptLimit * scenario.Gamma)
        {
            yield return "the run exceeds γ, which the optimum keeps";
        }

        if (scenario.Direct.IsReplayed && scenario.Interference.IsReplayed)
        {
            yield return "theory assumes independent h and g, and these are replayed together";
        }
        else if (scenario.Direct.IsReplayed || scenario.Interference.IsReplayed)
        {
            yield return "theory assumes independent rows, and these are replayed in order";
        }
    }

    /// <summary>Null unless an exact scheduler's whole interval is clearly below what it should deliver.</summary>
    public static string? Warning(Scenario scenario, Summary run, double optimalRate)
    {
        // If h and g rise and fall together, the true optimum may lie far below theory's.
        bool isOptimumKnown = !(scenario.Direct.IsReplayed && scenario.Interference.IsReplayed)
            && !IdealNetwork.Omissions(scenario).Any();
        if (!IsExact(scenario.Scheduler) || !isOptimumKnown || run.Ci95.SumRate is not double halfWidth)
        {
            return null;
        }

        // Theory gives the whole slot to data. Signalling and collisions are a known cost, and no fault.
        double reachable = optimalRate * run.Air.DataAirtime * (1 - run.CollisionFraction);
        double tolerated = ToleratedLoss + (LossTimesV / scenario.V);
        if (run.SumRate + halfWidth >= (1 - tolerated) * reachable)
        {
            return null;
        }

        string replay = scenario.Direct.IsReplayed || scenario.Interference.IsReplayed
            ? " Replayed rows that are correlated can also cause this: compare with order: shuffle."
            : "";
        return $"The rate is short of the optimum: {scenario.Scheduler} delivers "
            + $"{Numbers.Percent(run.SumRate / reachable)} of what theory allows in its airtime. "
            + Remedy(scenario, run) + replay;
    }

    private static string Remedy(Scenario scenario, Summary run)
    {
        // Z stays at 0, whatever its rule, while no slot's interference is above γ.
        bool hasPaperPrice = scenario.Price == PriceRule.Paper && run.InterferencePeak > scenario.Gamma;
        string warmup = scenario.Warmup is null ? "" : " A fixed warm-up may also be too short: set warmup: auto.";
        if (hasPaperPrice)
        {
            return "The paper's Z moves in steps of P·g, which can be too large beside the pairs' weights, "
                + $"so that it bars good slots. Set price: adaptive, or raise v.{warmup}";
        }

        return run.QueueMean < AdmissionsInQueue * scenario.MaxAdmission
            ? $"The queues are short beside what one slot admits. Raise v, or lower amax.{warmup}"
            : $"The queues follow the fading too closely, or have not settled. Raise v, or raise warmup.{warmup}";
    }
}
