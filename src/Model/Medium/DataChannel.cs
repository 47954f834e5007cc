using System.Runtime.InteropServices;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>One pair's data in one slot, as the medium carried it.</summary>
/// <param name="Rate">What its link achieved beside the other senders; 0 in a collision.</param>
/// <param name="Weight">The pair's W.</param>
internal readonly record struct Transmission(int Pair, int Subchannel, double Rate, Delivery Delivery, double Weight);

/// <summary>
/// The third step of a slot, carrying. Given an allocation from any scheduler on any engine, it works out who really
/// sends, what the eNB receives and what each link delivers in the airtime that control has left.
/// </summary>
internal sealed class DataChannel
{
    private readonly Setup _setup;
    private readonly List<Sender> _senders = [];
    private readonly List<Transmission> _transmissions = [];
    private readonly ControlCharge? _charge;
    private BandHearing? _hearing;

    /// <summary>For each sub-channel, how many send on it.</summary>
    private readonly int[] _sendersOn;

    /// <summary>How many senders share their sub-channel with another.</summary>
    private int _sharing;

    /// <summary>For each tone of the latest <see cref="Data"/>, the number of its sender.</summary>
    private int[] _senderOfTone = [];

    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public DataChannel(Setup setup, byte[]? state = null)
    {
        (_setup, _sendersOn) = (setup, new int[setup.Protocol.Subchannels]);
        _charge = setup.Tariff is Tariff tariff ? new ControlCharge(setup, tariff) : null;
        State.Read(state, Read);
    }

    /// <summary>How the latest slot ended.</summary>
    public Outcome Outcome { get; private set; }

    /// <summary>Under a tariff, what the latest slot's control asked for. That may be more than a slot.</summary>
    public ChannelUses ControlUses { get; private set; }

    /// <summary>The sum of p·P·g over the latest slot's senders, as in the paper's equation (17).</summary>
    public double AtEnb { get; private set; }

    /// <summary>Those of the latest slot, in the order of their pairs.</summary>
    public ReadOnlySpan<Transmission> Transmissions => CollectionsMarshal.AsSpan(_transmissions);

    /// <summary>That of all receivers.</summary>
    public BandHearing Hearing => _hearing ??= new(_setup, Listeners.Receivers, 0, _setup.Protocol.Pairs);

    /// <summary>
    /// Whether the senders need their interference worked out. One alone has none, and collisions need none.
    /// </summary>
    public bool SendersInterfere => _sharing > 0 && !_setup.Gains.SendersCollide;

    /// <summary>Whether a chosen pair stays silent: it has no data, is above ν, or missed its grant.</summary>
    public static bool HoldsBack(Setup setup, long slot, in Sender sender) =>
        !sender.Status.HasData
        || !setup.Protocol.IsWithinNu(sender.AtEnb)
        || (setup.Errors.MissesDownlink(sender.Assignment.Pair, slot) && setup.Scheduler.IsCentralized);

    /// <summary>Lets the chosen pairs, which are in their order, begin to send.</summary>
    public void Start(in Broadcast broadcast, in Outcome decided, ReadOnlySpan<Sender> chosen)
    {
        foreach (ref readonly Sender earlier in CollectionsMarshal.AsSpan(_senders))
        {
            _sendersOn[earlier.Assignment.Subchannel] = 0;
        }

        _senders.Clear();
        (AtEnb, _sharing) = (0, 0);
        foreach (ref readonly Sender sender in chosen)
        {
            if (!HoldsBack(_setup, broadcast.Slot, sender))
            {
                _senders.Add(sender);
                AtEnb += sender.AtEnb;
                int together = ++_sendersOn[sender.Assignment.Subchannel];
                _sharing += together == 2 ? 2 : together > 2 ? 1 : 0;
            }
        }

        (OutcomeKind kind, int winner) = _senders.Count switch
        {
            0 => (chosen.IsEmpty ? decided.Kind : OutcomeKind.UnusedGrant, Outcome.Nobody),
            1 => (OutcomeKind.Success, _senders[0].Assignment.Pair),
            int all when all == _sharing && _setup.Gains.SendersCollide => (OutcomeKind.DataCollision, Outcome.Nobody),
            _ => (OutcomeKind.Success, Outcome.Nobody),
        };
        Outcome = decided with { Kind = kind, Winner = winner };
        if (_charge is not null)
        {
            ControlUses = _charge.Of(decided, pairsOn: _setup.Protocol.Pairs - broadcast.PairsOff);
            Outcome = Outcome with { Airtime = Math.Max(0, 1 - (ControlUses.Control / _setup.Tariff!.Slot)) };
        }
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
            tones[number] = new Tone(order.PlaceOf(sender.Pair), sender.Power, sender.Subchannel);
            _senderOfTone[number] = number;
        }

        if (_setup.Scheduler is MessageScheduler)
        {
            tones.AsSpan().Sort(_senderOfTone.AsSpan(), static (left, right) => left.Place - right.Place);
        }

        return SentTones.Of(tones, _sendersOn.Length);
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
            (int pair, double power, int subchannel) = sender.Assignment;
            bool collides = _sendersOn[subchannel] > 1 && _setup.Gains.SendersCollide;
            double rate = collides ? 0 : RateOf(sender, interference.IsEmpty ? null : interference[tone]);
            double delivered = Math.Min(sender.Status.Actual.Backlog, Outcome.Airtime * rate);
            _transmissions[number] =
                new Transmission(
                    pair, subchannel, rate, new Delivery(delivered, sender.AtEnb, power), sender.Status.Weight);
        }
    }

    /// <summary>Who sent last, and how. The pairs of a checkpoint have already booked what they sent.</summary>
    public byte[] Save() => State.Write(writer =>
    {
        writer.Write(_transmissions.Count);
        _transmissions.ForEach(transmission => writer.Write(transmission.Pair));

        // Format 2 ends here.
        foreach (Transmission transmission in _transmissions)
        {
            writer.Write(transmission.Subchannel);
            writer.Write(transmission.Delivery.Power);
        }
    });

    private void Read(BinaryReader reader)
    {
        int[] pairs = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadInt32())];
        foreach (int pair in pairs)
        {
            (int subchannel, double power) = reader.HasMore() ? (reader.ReadInt32(), reader.ReadDouble()) : (0, 1);
            _transmissions.Add(new Transmission(pair, subchannel, Rate: 0, new Delivery { Power = power }, Weight: 0));
        }
    }

    /// <summary>R at SINR = K·p·G / (1 + interference).</summary>
    private double RateOf(in Sender sender, double? interference)
    {
        (double power, double measured, Protocol protocol) =
            (sender.Assignment.Power, sender.Status.Actual.Rate, _setup.Protocol);
        if (interference is null && power == 1)
        {
            return protocol.RateAlone(measured);
        }

        // The measured rate has the gap in it already.
        double sinrOverGap = protocol.Subchannels * power * (Math.Exp(measured) - 1) / (1 + (interference ?? 0));
        return Math.Log(1 + Math.Min(sinrOverGap, protocol.MaxSinrOverGap)) / protocol.Subchannels;
    }
}
