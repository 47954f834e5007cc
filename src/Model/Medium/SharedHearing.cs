using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>The paper's medium, without a map: everyone hears every tone at the power that it was sent with.</summary>
internal sealed class SharedHearing(Scenario scenario) : IHearing
{
    private readonly ControlErrors _errors = Protocol.Of(scenario).Errors;
    private readonly Dictionary<int, double> _powers = [];
    private (long Slot, int? MiniSlot) _now;
    private (int Source, double Power) _strongest;

    /// <summary>
    /// What the source of the strongest tone hears. Subtracting its own tone could lose the weak ones.
    /// </summary>
    private Tones _others;

    public void Clear(long slot, int? miniSlot)
    {
        _powers.Clear();
        (_now, _strongest, _others) = ((slot, miniSlot), (Outcome.Nobody, 0), default);
    }

    public void Add(int source, double power)
    {
        _powers[source] = power;
        _others = With(_others, Math.Min(power, _strongest.Power));
        _strongest = power > _strongest.Power ? (source, power) : _strongest;
    }

    public Tones At(int listener, double totalPower)
    {
        if (_errors.SignalMiss > 0 && _now.MiniSlot is int miniSlot)
        {
            return WithMisses(listener, miniSlot);
        }

        return listener == _strongest.Source
            ? _others
            : new Tones(_strongest.Power + (_others.Sum - _powers.GetValueOrDefault(listener)), _strongest.Power);
    }

    private static Tones With(Tones tones, double power) => new(tones.Sum + power, Math.Max(tones.Strongest, power));

    private Tones WithMisses(int listener, int miniSlot)
    {
        Tones heard = default;
        foreach ((int source, double power) in _powers)
        {
            heard = source == listener || _errors.MissesTone(listener, source, _now.Slot, miniSlot)
                ? heard
                : With(heard, power);
        }

        return heard;
    }
}
