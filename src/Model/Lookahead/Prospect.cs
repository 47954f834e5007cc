using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>What a pair can tell alone about a slot to come: its channel exactly, and bounds on Q and Z.</summary>
public readonly struct Prospect
{
    private readonly long _slot;

    internal Prospect(Pair pair, long slot, double maxBacklog, double minInterferenceQueue) =>
        (Pair, _slot, MaxBacklog, MinInterferenceQueue) = (pair, slot, maxBacklog, minInterferenceQueue);

    /// <summary>The pair as it is now, not as it will be.</summary>
    public Pair Pair { get; }

    /// <summary>Q will be no more, whichever slots the pair wins until then.</summary>
    public double MaxBacklog { get; }

    /// <summary>Z will be no less.</summary>
    public double MinInterferenceQueue { get; }

    /// <summary>R in that slot.</summary>
    public double Rate() => Pair.Protocol.RateAlone(Pair.RateAt(_slot));

    /// <summary>P·g in that slot.</summary>
    public double Interference() => Pair.InterferenceAt(_slot);

    /// <summary>What <see cref="Pair.Draw"/> will give in that slot.</summary>
    public double Draw(byte stream) => Pair.DrawAt(_slot, stream);

    /// <summary>W will be no more; −∞ if the pair will not be eligible.</summary>
    public double MaxWeight() => MaxWeight(Rate(), Interference());

    /// <summary>
    /// <see cref="Pair.WeightTail"/> will be no less, but for rounding; null if the pair will not be eligible.
    /// </summary>
    public double? LeastWeightTail()
    {
        double rate = Pair.RateAt(_slot), interference = Interference();
        return MaxWeight(rate, interference) > 0
            ? Pair.Cdf.LeastTail(Pair.RankedRate(rate, _slot), interference)
            : null;
    }

    private double MaxWeight(double rate, double interference)
    {
        double weight = (MaxBacklog * rate) - (MinInterferenceQueue * interference);
        return weight > 0 && Pair.Protocol.IsWithinNu(interference) ? weight : double.NegativeInfinity;
    }
}
