using System.Runtime.InteropServices;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>One entry of a slot's allocation, with what is true of its pair.</summary>
internal readonly record struct Sender(Assignment Assignment, PairStatus Status)
{
    /// <summary>p·P·g.</summary>
    public double AtEnb => Assignment.Power * Status.Actual.Interference;
}

/// <summary>One pair's data in one slot, as the medium carried it.</summary>
/// <param name="Rate">What its link achieved beside the other senders; 0 in a collision.</param>
/// <param name="Weight">The pair's W.</param>
internal readonly record struct Transmission(int Pair, double Rate, Delivery Delivery, double Weight);

/// <summary>
/// The third step of a slot, carrying. Given an allocation from any scheduler on any engine, it works out who really
/// sends, what the eNB receives and what each link delivers.
/// </summary>
internal sealed class DataChannel
{
    private readonly Setup _setup;
    private readonly List<Sender> _senders = [];
    private readonly List<Transmission> _transmissions = [];
    private Hearing? _hearing;

    /// <summary>For each tone of the latest <see cref="Data"/>, the number of its sender.</summary>
    private int[] _senderOfTone = [];

    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public DataChannel(Setup setup, byte[]? state = null)
    {
        _setup = setup;
        State.Read(state, reader => _transmissions.AddRange(
            Enumerable.Range(0, reader.ReadInt32()).Select(_ => new Transmission { Pair = reader.ReadInt32() })));
    }

    /// <summary>How the latest slot ended.</summary>
    public Outcome Outcome { get; private set; }

    /// <summary>The sum of p·P·g over the latest slot's senders, as in the paper's equation (17).</summary>
    public double AtEnb { get; private set; }

    /// <summary>Those of the latest slot, in the order of their pairs.</summary>
    public ReadOnlySpan<Transmission> Transmissions => CollectionsMarshal.AsSpan(_transmissions);

    /// <summary>That of all receivers.</summary>
    public Hearing Hearing => _hearing ??= Hearing.Of(_setup, Listeners.Receivers, 0, _setup.Protocol.Pairs);

    /// <summary>
    /// Whether the senders need their interference worked out. One alone has none, and collisions need none.
    /// </summary>
    public bool SendersInterfere => _senders.Count > 1 && !_setup.Gains.SendersCollide;

    /// <summary>Whether a chosen pair stays silent: it has no data, is above ν, or missed its grant.</summary>
    public static bool HoldsBack(Setup setup, long slot, in Sender sender) =>
        !sender.Status.HasData
        || !setup.Protocol.IsWithinNu(sender.AtEnb)
        || (setup.Errors.MissesDownlink(sender.Assignment.Pair, slot) && setup.Scheduler.IsCentralized);

    /// <summary>Lets the chosen pairs, which are in their order, begin to send.</summary>
    public void Start(long slot, in Outcome decided, ReadOnlySpan<Sender> chosen)
    {
        _senders.Clear();
        AtEnb = 0;
        foreach (ref readonly Sender sender in chosen)
        {
            if (!HoldsBack(_setup, slot, sender))
            {
                _senders.Add(sender);
                AtEnb += sender.AtEnb;
            }
        }

        (OutcomeKind kind, int winner) = _senders.Count switch
        {
            0 => (chosen.IsEmpty ? decided.Kind : OutcomeKind.UnusedGrant, Outcome.Nobody),
            1 => (OutcomeKind.Success, _senders[0].Assignment.Pair),
            _ => (SendersInterfere ? OutcomeKind.Success : OutcomeKind.DataCollision, Outcome.Nobody),
        };
        Outcome = decided with { Kind = kind, Winner = winner };
    }

    /// <summary>
    /// What the senders put on the air. The order is that of the SINR sums, so fingerprints depend on it.
    /// </summary>
    public SentTones Data()
    {
        PairOrder order = _setup.Gains.Order;
        var tones = new Tone[_senders.Count];
        _senderOfTone = new int[tones.Length];
        for (int number = 0; number < tones.Length; number++)
        {
            Assignment sender = _senders[number].Assignment;
            (tones[number], _senderOfTone[number]) = (new Tone(order.PlaceOf(sender.Pair), sender.Power), number);
        }

        if (_setup.Scheduler is MessageScheduler)
        {
            tones.AsSpan().Sort(_senderOfTone.AsSpan(), static (left, right) => left.Place - right.Place);
        }

        return SentTones.Of(tones);
    }

    /// <summary>Ends the slot that was started.</summary>
    /// <param name="interference">
    /// Over the noise, for each tone of <see cref="Data"/>; empty unless senders interfere.
    /// </param>
    public void Deliver(ReadOnlySpan<double> interference)
    {
        CollectionsMarshal.SetCount(_transmissions, _senders.Count);
        for (int tone = 0; tone < _senders.Count; tone++)
        {
            int number = interference.IsEmpty ? tone : _senderOfTone[tone];
            ref readonly Sender sender = ref CollectionsMarshal.AsSpan(_senders)[number];
            double rate = Outcome.Kind == OutcomeKind.DataCollision ? 0
                : RateOf(sender, interference.IsEmpty ? null : interference[tone]);
            var delivery = new Delivery(Math.Min(sender.Status.Actual.Backlog, Outcome.Airtime * rate), sender.AtEnb);
            _transmissions[number] = new Transmission(sender.Assignment.Pair, rate, delivery, sender.Status.Weight);
        }
    }

    /// <summary>Who sent last. The pairs of a checkpoint have already booked what they sent.</summary>
    public byte[] Save() => State.Write(writer =>
    {
        writer.Write(_transmissions.Count);
        _transmissions.ForEach(transmission => writer.Write(transmission.Pair));
    });

    /// <summary>ln(1 + SINR/Γ), from the rate ln(1 + SNR/Γ) that the link has alone and at full power.</summary>
    private static double RateOf(in Sender sender, double? interference)
    {
        (double power, double rateAlone) = (sender.Assignment.Power, sender.Status.Actual.Rate);
        return interference is null && power == 1
            ? rateAlone
            : Math.Log(1 + (power * (Math.Exp(rateAlone) - 1) / (1 + (interference ?? 0))));
    }
}
