using System.Numerics;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>
/// How much the pairs that are on must send, so that a listener learns the gains of all that it hears.
/// </summary>
internal sealed class ReportSizes(Setup setup)
{
    /// <summary>A pair's own link and its g.</summary>
    private const int OwnGains = 2;

    private (int Pairs, long Bits) _latest = (-1, 0);

    /// <summary>Whether the gains between different pairs are reported too.</summary>
    public bool HasCrossGains { get; } = setup.Scheduler is LinkScheduler { ReadsCrossGains: true };

    /// <summary>
    /// For each receiver, the other pairs within range; empty if all are. The paper's costs take no notice of a range.
    /// </summary>
    private int[] InRange => field ??= setup.Tariff is null || setup.Scenario.Layout?.RangeM is null
        ? []
        : [.. Enumerable.Range(0, setup.Protocol.Pairs).Select(pair =>
            setup.Gains.Cross!.HeardBy(pair, Listeners.Receivers).Near.Count(other => other != pair))];

    private int? MostInRange => field ??= InRange is [] ? setup.Protocol.Pairs : InRange.Max() + 1;

    /// <summary>For one of so many, or none.</summary>
    public static long BitsToName(int choices) => BitOperations.Log2((uint)choices) + 1;

    /// <summary>
    /// How many channel uses it takes for each pair to have its own. Pairs out of range of each other share one.
    /// </summary>
    public int ToTellApart(int pairsOn) => Math.Min(pairsOn, MostInRange!.Value);

    /// <summary>The bits of one report of the gains, from all pairs and on all sub-channels.</summary>
    public long GainBits(int pairsOn)
    {
        if (_latest.Pairs != pairsOn)
        {
            _latest = (pairsOn, setup.Protocol.Subchannels * GainBitsOnOneSubchannel(pairsOn));
        }

        return _latest.Bits;
    }

    private long GainBitsOnOneSubchannel(int pairsOn)
    {
        if (!HasCrossGains || InRange is [])
        {
            return pairsOn * (long)BitsFor(HasCrossGains ? pairsOn - 1 : 0);
        }

        // The pairs that are off are taken to be spread like all.
        double shareOn = (double)pairsOn / setup.Protocol.Pairs;
        return (long)Math.Ceiling(shareOn * InRange.Sum(others => BitsFor(shareOn * others)));
    }

    /// <summary>Of a receiver that hears so many other pairs.</summary>
    private double BitsFor(double interferers)
    {
        int bits = setup.Protocol.BitsPerValue;
        return setup.Scenario.Control.ReportStrongest is int strongest && strongest < interferers
            ? ((OwnGains + 1) * bits) + (strongest * (bits + BitsToName(setup.Protocol.Pairs - 1)))
            : (OwnGains + interferers) * bits;
    }
}
