using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>The paper's medium: everyone hears every tone at the power that it was sent with.</summary>
internal sealed class SharedHearing(ControlErrors errors, int first, int count) : Hearing
{
    private readonly List<Tone> _tones = [];
    private readonly double[] _ownPowers = new double[count];
    private (long Slot, int? MiniSlot) _now;
    private Tone _strongest;

    /// <summary>
    /// What the source of the strongest tone hears. Subtracting its own tone could lose the weak ones.
    /// </summary>
    private Tones _others;

    public override Tones At(int listener)
    {
        if (errors.SignalMiss > 0 && _now.MiniSlot is int miniSlot)
        {
            return WithMisses(listener, miniSlot);
        }

        return listener == _strongest.Place
            ? _others
            : new Tones(_strongest.Power + (_others.Sum - _ownPowers[listener - first]), _strongest.Power);
    }

    protected override void Clear(long slot, int? miniSlot)
    {
        foreach (Tone tone in _tones)
        {
            NoteOwn(tone with { Power = 0 });
        }

        _tones.Clear();
        (_now, _strongest, _others) = ((slot, miniSlot), new Tone(Outcome.Nobody, 0), default);
    }

    public override void Add(Tone tone)
    {
        _tones.Add(tone);
        NoteOwn(tone);
        _others = With(_others, Math.Min(tone.Power, _strongest.Power));
        _strongest = tone.Power > _strongest.Power ? tone : _strongest;
    }

    private static Tones With(Tones tones, double power) => new(tones.Sum + power, Math.Max(tones.Strongest, power));

    private void NoteOwn(Tone tone)
    {
        if ((uint)(tone.Place - first) < _ownPowers.Length)
        {
            _ownPowers[tone.Place - first] = tone.Power;
        }
    }

    private Tones WithMisses(int listener, int miniSlot) => _tones
        .Where(tone => tone.Place != listener && !errors.MissesTone(listener, tone.Place, _now.Slot, miniSlot))
        .Aggregate(default(Tones), (heard, tone) => With(heard, tone.Power));
}
