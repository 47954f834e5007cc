using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Packets;

/// <summary>How many packets arrive at one pair, as a pure function of the slot.</summary>
internal readonly struct PacketSource
{
    private readonly DrawStream _draws;
    private readonly double _perSlot;
    private readonly bool _isPeriodic;

    /// <summary>Periodic: the phase. Poisson: the probability of no arrival in a slot.</summary>
    private readonly double _constant;

    public PacketSource(Scenario scenario, int pair)
    {
        _draws = new DrawStream(scenario.Seed, pair, Purpose.Arrivals);
        _perSlot = RateOf(scenario, pair);
        _isPeriodic = scenario.Traffic.Arrivals == Arrivals.Periodic;
        _constant = _isPeriodic ? _draws.Uniform(0) : Math.Exp(-_perSlot);
    }

    public static double RateOf(Scenario scenario, int pair) =>
        scenario.DeviceOf(pair)?.PacketsPerSlot ?? scenario.Traffic.PacketsPerSlot;

    public int At(long slot) =>
        _isPeriodic ? (int)(PeriodicBefore(slot + 1) - PeriodicBefore(slot)) : Poisson(_draws.Uniform(slot));

    private long PeriodicBefore(long slot) => (long)((slot * _perSlot) + _constant);

    /// <summary>Walks up the Poisson CDF until it passes the draw.</summary>
    private int Poisson(double draw)
    {
        int count = 0;
        for (double probability = _constant; draw > probability && probability > 0; probability *= _perSlot / count)
        {
            draw -= probability;
            count++;

            // Rounding can leave the whole CDF just short of the draw.
            if (count > _perSlot && probability < 1e-18)
            {
                break;
            }
        }

        return count;
    }
}
