using System.Runtime.CompilerServices;
using D2DActors.Model.Learning;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// The constants that every node is configured with. Schedulers get these and not the scenario, so that
/// they cannot read a fading law or another pair's settings.
/// </summary>
public sealed class Protocol
{
    private static readonly ConditionalWeakTable<Scenario, Protocol> Known = [];

    private Protocol(Scenario scenario)
    {
        Scheduler = SchedulerCatalog.Find(scenario.Scheduler)
            ?? throw new ArgumentException($"There is no scheduler named '{scenario.Scheduler}'.", nameof(scenario));
        Pairs = scenario.Pairs;
        Gamma = scenario.Gamma;
        Nu = scenario.Nu ?? double.PositiveInfinity;
        Power = scenario.Power;
        MiniSlots = scenario.MiniSlots;
        Tau = scenario.Tau;
        ReportCost = scenario.ReportCost;
        BitsPerValue = scenario.BitsPerValue;
        MaxWeight = scenario.MaxWeight ?? DefaultMaxWeight(scenario);
        Price = InterferencePrice.Of(scenario);
        LearnsCdf = Scheduler.UsesCdf && scenario.Cdf == CdfSource.Learned;
        Refreshes = new RefreshSchedule();
    }

    /// <summary>N.</summary>
    public int Pairs { get; }

    /// <summary>γ.</summary>
    public double Gamma { get; }

    /// <summary>ν; +∞ for no limit.</summary>
    public double Nu { get; }

    /// <summary>P.</summary>
    public double Power { get; }

    /// <summary>M.</summary>
    public int MiniSlots { get; }

    /// <summary>τ.</summary>
    public double Tau { get; }

    /// <summary>c.</summary>
    public double ReportCost { get; }

    public int BitsPerValue { get; }

    /// <summary>Wmax.</summary>
    public double MaxWeight { get; }

    internal Scheduler Scheduler { get; }

    internal InterferencePrice Price { get; }

    internal bool LearnsCdf { get; }

    internal RefreshSchedule Refreshes { get; }

    /// <summary>One object for all nodes of a scenario in this process.</summary>
    internal static Protocol Of(Scenario scenario) => Known.GetValue(scenario, static key => new Protocol(key));

    /// <summary>A full queue times the rate that the best of N pairs exceeds in one slot of a hundred.</summary>
    private static double DefaultMaxWeight(Scenario scenario)
    {
        double meanSnr = scenario.Power * scenario.Direct.MeanOverPairs(scenario);
        return scenario.V * Math.Log(1 + (meanSnr * Math.Log(100.0 * scenario.Pairs)));
    }
}
