using System.Numerics;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Hearing on a map. The sources within range are heard one by one, through their own gains. Those beyond it are many
/// and weak, so their total power is heard through their mean gain: leaving them out would flatter every SINR.
/// </summary>
internal sealed class MapHearing(Scenario scenario, Listeners listeners, int first, int count) : IHearing
{
    private readonly ControlErrors _errors = Protocol.Of(scenario).Errors;
    private readonly PairOrder _order = PairOrder.Of(scenario);
    private readonly double[] _sums = new double[count];
    private readonly double[] _strongest = new double[count];

    /// <summary>For each listener, the power that the sources within its range have sent.</summary>
    private readonly double[] _nearPowers = new double[count];

    private long _slot;

    /// <summary>Null while no tone can be missed.</summary>
    private int? _lossyMiniSlot;

    public NearLinks Links { get; } = new(scenario, listeners, first, count);

    public void Clear(long slot, int? miniSlot)
    {
        (_slot, _lossyMiniSlot) = (slot, _errors.SignalMiss > 0 ? miniSlot : null);
        Array.Clear(_sums);
        Array.Clear(_strongest);
        Array.Clear(_nearPowers);
    }

    public void Add(int source, double power)
    {
        if (Links.From(source) is not NearLinks.FromSource links)
        {
            return;
        }

        ReadOnlySpan<double> gains = links.GainsAt(_slot);
        int link = gains.Length == count && _lossyMiniSlot is null ? AddToAllInVectors(gains, power) : 0;
        for (; link < gains.Length; link++)
        {
            int listener = links.Listeners[link];
            double heard = IsMissed(listener, source) ? 0 : gains[link] * power;
            _sums[listener] += heard;
            _strongest[listener] = double.MaxNative(_strongest[listener], heard);
            _nearPowers[listener] += power;
        }
    }

    public Tones At(int listener, double totalPower)
    {
        int index = listener - first;
        double farPower = Math.Max(0, totalPower - _nearPowers[index]);
        double heardShare = _lossyMiniSlot is null ? 1 : 1 - _errors.SignalMiss;
        return new Tones(_sums[index] + (heardShare * farPower * Links.MeanFarGains[index]), _strongest[index]);
    }

    private bool IsMissed(int listener, int source) => _lossyMiniSlot is int miniSlot
        && _errors.MissesTone(_order.PairAt(first + listener), _order.PairAt(source), _slot, miniSlot);

    /// <summary>The same arithmetic as the loop in <see cref="Add"/>, for a source that every listener hears.</summary>
    /// <returns>How many listeners it has dealt with.</returns>
    private int AddToAllInVectors(ReadOnlySpan<double> gains, double power)
    {
        var powers = new Vector<double>(power);
        int listener = 0;
        for (; listener + Vector<double>.Count <= gains.Length; listener += Vector<double>.Count)
        {
            Vector<double> heard = new Vector<double>(gains[listener..]) * powers;
            (new Vector<double>(_sums, listener) + heard).CopyTo(_sums, listener);
            Vector.MaxNative(new Vector<double>(_strongest, listener), heard).CopyTo(_strongest, listener);
            (new Vector<double>(_nearPowers, listener) + powers).CopyTo(_nearPowers, listener);
        }

        return listener;
    }
}
