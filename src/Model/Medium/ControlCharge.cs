using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Charges a slot's control by the <see cref="Tariff"/>. It goes by the scheduler's form and by what the medium
/// counted, so a plug-in pays what a built-in scheduler of that form would. docs/guides/control-cost.md has the same
/// sums.
/// </summary>
internal sealed class ControlCharge(Setup setup, Tariff tariff)
{
    private readonly ReportSizes _sizes = new(setup);
    private readonly int _subchannels = setup.Protocol.Subchannels;
    private readonly bool _hasRounds = setup.HasRounds;

    public ChannelUses Of(in Outcome outcome, int pairsOn)
    {
        ChannelUses uses = setup.Scheduler switch
        {
            { IsCentralized: true } => OfReports(pairsOn),
            MessageScheduler scheduler => OfRounds(outcome, scheduler.TakesTurns, pairsOn),
            _ => OfContention(outcome),
        };
        return uses with { Grants = tariff.Bits(DownlinkBits(outcome)) };
    }

    /// <summary>A plug-in with one bid counts its own bits, but cannot do without the grant or Z.</summary>
    private long DownlinkBits(in Outcome outcome) => setup.Scheduler switch
    {
        { IsBuiltIn: true } or { PicksSeveral: true } => outcome.Air.DownlinkBits,
        { IsCentralized: true } => ReportSizes.BitsToName(setup.Protocol.Pairs),
        _ => Math.Max(outcome.Air.DownlinkBits, setup.Protocol.BroadcastValues * setup.Protocol.BitsPerValue),
    };

    /// <summary>
    /// One value from each pair in every slot. The direction changes before it, the grant and the data.
    /// </summary>
    private ChannelUses OfReports(int pairsOn)
    {
        var everySlot = new ChannelUses(Reports: Values(pairsOn), Turnarounds: 3 * tariff.Turnaround);
        if (!setup.ReportsGains)
        {
            return everySlot with { Pilots = tariff.OwnPilot, OwnExchange = tariff.OwnValue };
        }

        var gains = new ChannelUses(
            Pilots: _subchannels * (_sizes.HasCrossGains ? _sizes.ToTellApart(pairsOn) : tariff.OwnPilot),
            Reports: tariff.Bits(_sizes.GainBits(pairsOn)));
        return everySlot.Plus(gains, times: 1.0 / setup.MeasuresEvery);
    }

    /// <summary>A round has two tones, and between them the receiver sends back what it heard.</summary>
    private ChannelUses OfRounds(in Outcome outcome, bool takesTurns, int pairsOn)
    {
        double tone = takesTurns ? _sizes.ToTellApart(pairsOn) : tariff.Tone;
        var round = new ChannelUses(
            Tones: 2 * _subchannels * tone,
            OwnExchange: _subchannels * tariff.OwnValue,
            Turnarounds: 2 * tariff.Turnaround);
        ChannelUses sort = outcome.IsSorted && _hasRounds
            ? new(Reports: Values(_sizes.ToTellApart(pairsOn)), Turnarounds: tariff.Turnaround)
            : default;
        return OfOwnLinks().Plus(sort).Plus(round, times: outcome.Air.Probes);
    }

    private ChannelUses OfContention(in Outcome outcome)
    {
        var miniSlot = new ChannelUses(Tones: tariff.Tone, Turnarounds: tariff.Turnaround);
        if (setup.DeclaresCost)
        {
            double declared = (1 - outcome.Airtime) / tariff.MiniSlotShare;
            var reports = new ChannelUses(Reports: tariff.Bits(Math.Max(0, outcome.Air.UplinkBits)));
            return OfOwnLinks().Plus(miniSlot, times: declared).Plus(reports);
        }

        // A race reserves all its mini-slots. After a probe the direction changes again, for the eNB's answer.
        return setup.Scheduler.Contention switch
        {
            Contention.Race => OfOwnLinks().Plus(miniSlot, times: setup.Protocol.MiniSlots),
            Contention.Probes =>
                OfOwnLinks().Plus(miniSlot with { Turnarounds = 2 * tariff.Turnaround }, times: outcome.Air.Probes),
            _ => OfOwnLinks().Plus(miniSlot),
        };
    }

    /// <summary>
    /// The sender sends a pilot, with Q if its receiver answers tones. The receiver turns around and sends the gain
    /// back.
    /// </summary>
    private ChannelUses OfOwnLinks()
    {
        var exchange = new ChannelUses(
            Pilots: _subchannels * tariff.OwnPilot,
            OwnExchange: (_subchannels + (_hasRounds ? 1 : 0)) * tariff.OwnValue);

        // A slot without an exchange has this turnaround too, since the sender has just listened to Z.
        return new ChannelUses(Turnarounds: tariff.Turnaround).Plus(exchange, times: 1.0 / setup.MeasuresEvery);
    }

    private double Values(int count) => tariff.Bits((double)count * setup.Protocol.BitsPerValue);
}
