using System.Numerics;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>
/// Hearing through the gains between the pairs. The sources within range are heard one by one. Those beyond it are many
/// and weak, so their total power is heard through their mean gain: leaving them out would flatter every SINR.
/// </summary>
internal sealed class GainHearing(Setup setup, NearLinks near, int first, int count) : Hearing
{
    private readonly ControlErrors _errors = setup.Errors;
    private readonly PairOrder _order = setup.Gains.Order;
    private readonly double[] _sums = new double[count];
    private readonly double[] _strongest = new double[count];

    /// <summary>For each listener, the power that the sources within its range have sent.</summary>
    private readonly double[] _nearPowers = new double[count];

    private long _slot;

    /// <summary>Null while no tone can be missed.</summary>
    private int? _lossyMiniSlot;

    public NearLinks Links => near;

    public override Tones At(int listener)
    {
        int index = listener - first;
        double farPower = Math.Max(0, TotalPower - _nearPowers[index]);
        double heardShare = _lossyMiniSlot is null ? 1 : 1 - _errors.SignalMiss;
        return new Tones(_sums[index] + (heardShare * farPower * Links.MeanFarGains[index]), _strongest[index]);
    }

    protected override void Clear(long slot, int? miniSlot)
    {
        (_slot, _lossyMiniSlot) = (slot, _errors.SignalMiss > 0 ? miniSlot : null);
        Array.Clear(_sums);
        Array.Clear(_strongest);
        Array.Clear(_nearPowers);
    }

    public override void Add(Tone tone)
    {
        (int source, double power, _) = tone;
        if (Links.From(source) is not NearLinks.FromSource links)
        {
            return;
        }

        ReadOnlySpan<double> gains = links.GainsAt(_slot);
        int link = gains.Length == _sums.Length && _lossyMiniSlot is null ? AddToAllInVectors(gains, power) : 0;
        for (; link < gains.Length; link++)
        {
            int listener = links.Listeners[link];
            double heard = IsMissed(listener, source) ? 0 : gains[link] * power;
            _sums[listener] += heard;
            _strongest[listener] = double.MaxNative(_strongest[listener], heard);
            _nearPowers[listener] += power;
        }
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
