using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using static System.FormattableString;

namespace D2DActors.Model.Observing;

/// <summary>The <see cref="Warnings"/> on what control cost, and on what a real radio made of a plug-in.</summary>
internal sealed class ControlWarnings(Setup setup, Tally tally)
{
    private string Name => setup.Scheduler.Name;

    public string? NoAirtime() =>
        tally.Air.DataAirtime > 0 ? null
        : setup.Tariff is not Tariff tariff
            ? "Reports take the whole of every slot, so no data is sent. Lower report_cost or pairs."
        : Invariant($"Control asks for {tally.AskedUses:N0} channel uses, and a slot has {tariff.Slot:N0}, ")
            + $"so no data is sent. {Remedy(tally.ChannelUses!.Value, tariff)}, or raise radio.slot_ms.";

    public string? DeclaredCost() => setup.DeclaresCost
        ? $"The control of {Name} cannot be counted, since it resolves all bids in one function. It pays only for the "
            + "mini-slots and bits that it declares, so its rate is no fair comparison. Write it as a MessageScheduler."
        : null;

    public string? RoundedTurns() =>
        setup.Scheduler is MessageScheduler { IsBuiltIn: false } && tally.ChannelUses?.Reports > 0
            ? $"The pairs of {Name} send their priorities to each other like weights, in bits_per_value bits from 0 to "
                + Invariant($"{setup.Quantizer!.HighestWeight:G4}. Check that Priority has that scale, since those ")
                + "beyond an end tie. An order by Pair.Draw is free."
            : null;

    public string? CutTones() => tally.CutToneFraction > 0
        ? $"{Name} asked for a tone above the power of data in {Warnings.Percent(tally.CutToneFraction)} of the slots, "
            + "and it was cut to that. Scale its tones to at most 1, and multiply what is heard by the same factor."
        : null;

    private string Remedy(in ChannelUses uses, Tariff tariff)
    {
        const string Bits = "Lower bits_per_value or pairs";
        double backlogs = tariff.Bits((setup.Protocol.Pairs - tally.MeanPairsOff) * setup.Protocol.BitsPerValue);
        return setup.Scheduler switch
        {
            _ when 3 * tariff.Turnaround >= tariff.Slot => "Lower control.turnaround_us",
            { IsCentralized: true } when !setup.ReportsGains || backlogs + (3 * tariff.Turnaround) >= tariff.Slot =>
                Bits,
            LinkScheduler { ReadsCrossGains: true } =>
                "Raise control.report_every, lower control.report_strongest or bits_per_value",
            { IsCentralized: true } => "Raise control.report_every, lower bits_per_value",
            MessageScheduler { TakesTurns: true } when uses.Reports + uses.Tones > uses.OwnExchange => Bits,
            MessageScheduler when tally.Air.Probes > 1
                && setup.Scheduler.Options.Any(option => option.Name == "rounds") =>
                "Lower options.rounds",
            not MessageScheduler and { Contention: Contention.Race } when uses.OwnExchange < tariff.Slot / 2 =>
                "Lower minislots",
            _ => uses.Tones > uses.OwnExchange
                ? "Lower control.tone_samples"
                : "Lower bits_per_value or control.own_link_spreading",
        };
    }
}
