using System.Runtime.InteropServices;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Stands between what the pairs intend and what they achieve. Given who means to send, it works out who does, what
/// each link carries and what the eNB receives. On a map each sender gets its SINR. Without one, two senders collide.
/// </summary>
internal sealed class RadioMedium
{
    private readonly Scenario _scenario;
    private readonly Protocol _protocol;
    private readonly List<Transmission> _transmissions = [];
    private readonly List<Signal> _senders = [];
    private MapHearing? _hearing;
    private double[] _reportedGains = [];

    /// <param name="scenario">The run's settings.</param>
    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public RadioMedium(Scenario scenario, byte[]? state)
    {
        (_scenario, _protocol) = (scenario, Protocol.Of(scenario));
        State.Read(state, Read);
    }

    /// <summary>Those of the latest slot, in the order of their pairs.</summary>
    public ReadOnlySpan<Transmission> Transmissions => CollectionsMarshal.AsSpan(_transmissions);

    /// <summary>The sum of P·g over the latest slot's senders, as in the paper's equation (17).</summary>
    public double Interference { get; private set; }

    private MapHearing Hearing => _hearing ??= new MapHearing(_scenario, Listeners.Receivers, 0, _scenario.Pairs);

    /// <summary>Carries the data of a slot that bids have settled.</summary>
    /// <param name="slot">Its number.</param>
    /// <param name="outcome">How contention ended.</param>
    /// <param name="chosen">The pairs that won or were granted the slot, in their order.</param>
    /// <returns>How the slot ended.</returns>
    public Outcome Carry(long slot, in Outcome outcome, ReadOnlySpan<Signal> chosen)
    {
        ReadOnlySpan<Signal> senders = _protocol.HasIdealPairs ? chosen : WhoSends(slot, chosen);
        Outcome ended =
            Carry(outcome, senders, senders.Length > 1 && _protocol.HasLayout ? InterferenceAt(slot, senders) : []);
        return senders.IsEmpty && !chosen.IsEmpty
            ? ended with { Kind = OutcomeKind.UnusedGrant, Winner = Outcome.Nobody }
            : ended;
    }

    /// <summary>Carries the data of a slot whose interference is known.</summary>
    /// <param name="outcome">How contention ended.</param>
    /// <param name="senders">In the order of their pairs.</param>
    /// <param name="interference">
    /// At each one's receiver, over the noise. It is read only where senders share a map.
    /// </param>
    public Outcome Carry(in Outcome outcome, ReadOnlySpan<Signal> senders, ReadOnlySpan<double> interference)
    {
        _transmissions.Clear();
        Interference = 0;
        bool collide = senders.Length > 1 && !_protocol.HasLayout;
        for (int index = 0; index < senders.Length; index++)
        {
            ref readonly Signal sender = ref senders[index];
            double rate = senders.Length == 1 ? sender.Actual.Rate
                : collide ? 0
                : RateUnder(interference[index], sender.Actual.Rate);
            double capacity = outcome.Airtime * rate;
            double delivered = Math.Min(sender.Actual.Backlog, capacity);
            _transmissions.Add(new Transmission(sender.Bid.Pair, rate, capacity, delivered, sender.Weight));
            Interference += sender.Actual.Interference;
        }

        return senders.IsEmpty ? outcome : outcome with
        {
            Kind = collide ? OutcomeKind.DataCollision : OutcomeKind.Success,
            Winner = senders.Length == 1 ? senders[0].Bid.Pair : Outcome.Nobody,
        };
    }

    /// <summary>
    /// The gains between the pairs whose reports reach the eNB, as old and as coarse as the reports are.
    /// </summary>
    /// <returns>For each sender in turn, its power at each receiver. The array is reused in the next slot.</returns>
    public double[] ReportedGains(long slot, ReadOnlySpan<Signal> reports)
    {
        PairOrder order = PairOrder.Of(_scenario);
        int[] reportAt = [.. Enumerable.Repeat(-1, _scenario.Pairs)];
        for (int report = 0; report < reports.Length; report++)
        {
            reportAt[order.PlaceOf(reports[report].Bid.Pair)] = report;
        }

        _reportedGains = _reportedGains.Length == 0 ? new double[_scenario.Pairs * _scenario.Pairs] : _reportedGains;
        for (int sender = 0; sender < reports.Length; sender++)
        {
            Span<double> row = _reportedGains.AsSpan(sender * reports.Length, reports.Length);
            row.Clear();
            NearLinks.FromSource links = Hearing.Links.From(order.PlaceOf(reports[sender].Bid.Pair))!;
            ReadOnlySpan<double> gains = links.GainsAt(slot - _protocol.ReportDelay);
            for (int link = 0; link < gains.Length; link++)
            {
                if (reportAt[links.Listeners[link]] is >= 0 and int receiver)
                {
                    row[receiver] = _protocol.Quantizer?.CrossPower(gains[link]) ?? gains[link];
                }
            }

            row[sender] = _protocol.SnrAt(reports[sender].Known.Rate);
        }

        return _reportedGains;
    }

    /// <summary>Who sent last. The pairs of a checkpoint have already booked what they sent.</summary>
    public byte[] Save() => State.Write(writer =>
    {
        writer.Write(_transmissions.Count);
        _transmissions.ForEach(transmission => writer.Write(transmission.Pair));
    });

    /// <summary>ln(1 + SINR/Γ), from the rate ln(1 + SNR/Γ) that the link would have alone.</summary>
    private static double RateUnder(double interference, double rateAlone) =>
        Math.Log(1 + ((Math.Exp(rateAlone) - 1) / (1 + interference)));

    private void Read(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            _transmissions.Add(default(Transmission) with { Pair = reader.ReadInt32() });
        }
    }

    private ReadOnlySpan<Signal> WhoSends(long slot, ReadOnlySpan<Signal> chosen)
    {
        _senders.Clear();
        foreach (ref readonly Signal signal in chosen)
        {
            bool missesGrant =
                _protocol.Scheduler.IsCentralized && _protocol.Errors.MissesDownlink(signal.Bid.Pair, slot);
            if (!missesGrant && !signal.KeepsSilent)
            {
                _senders.Add(signal);
            }
        }

        return CollectionsMarshal.AsSpan(_senders);
    }

    private double[] InterferenceAt(long slot, ReadOnlySpan<Signal> senders)
    {
        PairOrder order = PairOrder.Of(_scenario);
        int[] places = [.. senders.ToArray().Select(sender => order.PlaceOf(sender.Bid.Pair))];
        Hearing.Clear(slot, miniSlot: null);
        Array.ForEach(places, place => Hearing.Add(place, power: 1));
        return Array.ConvertAll(places, place => Hearing.At(place, totalPower: places.Length).Sum);
    }
}
