using System.Runtime.CompilerServices;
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
        MaxWeight = scenario.MaxWeight ?? scenario.V * Math.Log(1 + (Power * MeanDirectGain(scenario) * Math.Log(100.0 * Pairs)));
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

    /// <summary>One object for all nodes of a scenario in this process.</summary>
    internal static Protocol Of(Scenario scenario) => Known.GetValue(scenario, static key => new Protocol(key));

    /// <summary>E[h] over all pairs: the linear mapping ranks them only if they share one Wmax.</summary>
    private static double MeanDirectGain(Scenario scenario)
    {
        if (scenario.Direct is TraceChannel trace)
        {
            return trace.Columns.Take(scenario.Pairs).Average(column => column.Mean);
        }

        double common = ((FadingChannel)scenario.Direct).Mean.At(0.5);
        return scenario.Devices.IsEmpty ? common : scenario.Devices.Average(device => device.DirectMean ?? common);
    }
}
