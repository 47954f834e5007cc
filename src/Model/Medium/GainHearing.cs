using System.Numerics;
using System.Runtime.InteropServices;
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

    /// <summary>For each listener, the power that the sources within its range have sent; empty if all are.</summary>
    private readonly double[] _nearPowers = new double[Array.Exists(near.MeanFarGains, gain => gain > 0) ? count : 0];

    private long _slot;

    /// <summary>Null while no tone can be missed.</summary>
    private int? _lossyMiniSlot;

    public NearLinks Links => near;

    public override Tones At(int listener)
    {
        int index = listener - first;
        if (_nearPowers.Length == 0)
        {
            return new Tones(_sums[index], _strongest[index]);
        }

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
        (int source, double power) = (tone.Place, tone.Power);
        if (Links.From(source) is not NearLinks.FromSource links)
        {
            return;
        }

        ReadOnlySpan<double> gains = links.GainsAt(_slot);
        int link = IsHeardByAll(gains) ? AddToAllInVectors(gains, power) : 0;
        for (; link < gains.Length; link++)
        {
            int listener = links.Listeners[link];
            double heard = IsMissed(listener, source) ? 0 : gains[link] * power;
            _sums[listener] += heard;
            _strongest[listener] = double.MaxNative(_strongest[listener], heard);
        }

        foreach (int listener in _nearPowers.Length == 0 ? [] : links.Listeners)
        {
            _nearPowers[listener] += power;
        }
    }

    private bool IsHeardByAll(ReadOnlySpan<double> gains) => gains.Length == _sums.Length && _lossyMiniSlot is null;

    private bool IsMissed(int listener, int source) => _lossyMiniSlot is int miniSlot
        && _errors.MissesTone(_order.PairAt(first + listener), _order.PairAt(source), _slot, miniSlot);

    /// <summary>The same arithmetic as the loop in <see cref="Add"/>, for a source that every listener hears.</summary>
    /// <returns>How many listeners it has dealt with.</returns>
    private int AddToAllInVectors(ReadOnlySpan<double> gains, double power)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(gains);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(_sums.AsSpan())[..vectors.Length];
        Span<Vector<double>> strongest =
            MemoryMarshal.Cast<double, Vector<double>>(_strongest.AsSpan())[..vectors.Length];
        for (int index = 0; index < vectors.Length; index++)
        {
            Vector<double> heard = vectors[index] * power;
            sums[index] += heard;
            strongest[index] = Vector.MaxNative(strongest[index], heard);
        }

        return vectors.Length * Vector<double>.Count;
    }
}
