using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using static D2DActors.Reports.Runs.TableColumn;

namespace D2DActors.Reports.Runs;

/// <summary>The tables of real devices and real places. Each has no rows where the runs lack its quantities.</summary>
internal static class RealTables
{
    public static ReportTable Senders(IReadOnlyList<Summary> runs)
    {
        bool hasLostSlots = runs.Any(run => run.HasLostSlots);
        bool isShown = hasLostSlots
            || runs.Any(run => run.SinrDb is not null || run.ActivePairsMean is not null || run.SendersPerSlot > 1);
        return Table(
            runs,
            "Senders",
            "Senders are the mean in a slot."
                + (hasLostSlots
                    ? " In a data collision several pairs send and none delivers. "
                        + "A grant is unused if its pair missed it, had no data, or was above ν."
                    : "")
                + (runs.Any(run => run.ActivePairsMean is not null)
                    ? " The dropped rate is the backlog that pairs gave up when they left."
                    : ""),
            [
                Measured("senders", run => run.SendersPerSlot),
                InDecibels("median SINR dB", run => run.SumRateMbps is null ? run.SinrDb?.P50 : null),
                new("data collisions", run => hasLostSlots ? Numbers.Percent(run.DataCollisionFraction) : null),
                new("unused grants", run => hasLostSlots ? Numbers.Percent(run.UnusedGrantFraction) : null),
                Measured("pairs on", run => run.ActivePairsMean),
                Measured("dropped rate", run => run.DroppedRate),
            ],
            _ => isShown);
    }

    public static ReportTable Packets(IReadOnlyList<Summary> runs) => Table(
        runs,
        "Packets",
        "Counted over the measured slots. A late packet passed its deadline, and may be delivered, dropped or waiting. "
            + "Delays are in slots, of the delivered packets.",
        [
            new("offered", run => Numbers.Count(run.Packets!.Offered)),
            new("delivered", run => Numbers.Count(run.Packets!.Delivered)),
            new("dropped", run => Numbers.Count(run.Packets!.Dropped)),
            new("late", run => Numbers.Count(run.Packets!.Late)),
            Measured("mean delay", run => run.DelaySlots?.Mean),
            Measured("p50", run => run.DelaySlots?.P50, digits: 1),
            Measured("p95", run => run.DelaySlots?.P95, digits: 1),
            Measured("p99", run => run.DelaySlots?.P99, digits: 1),
        ],
        run => run.Packets is not null);

    public static ReportTable PhysicalUnits(IReadOnlyList<Summary> runs) => Table(
        runs,
        "In physical units",
        "Interference is at the eNB: its mean, and its peak."
            + (runs.Any(run => run.Packets is not null) ? " Delay is that of packets." : ""),
        [
            Measured(Units.Mbps, run => run.SumRateMbps),
            Measured("mean delay ms", run => run.DelayMs?.Mean ?? run.MeanDelayMs),
            Measured("p99 ms", run => run.DelayMs?.P99, digits: 3),
            InDecibels("interference dBm", run => run.InterferenceMeanDbm),
            InDecibels("peak dBm", run => run.InterferencePeakDbm),
            InDecibels("median SINR dB", run => run.SinrDb?.P50),
        ],
        run => run.SumRateMbps is not null);

    public static ReportTable Power(IReadOnlyList<Summary> runs)
    {
        bool isShown = runs.Any(run => run.SinrDb is not null || run.LowersPower);
        return Table(
            runs,
            "Power",
            "The mean power is a share of full power, over all pairs and slots, silent ones too."
                + (runs.Any(run => run.BitsPerJoule is not null)
                    ? " The joules are those radiated for data, without signalling or circuits."
                    : ""),
            [
                Measured("mean power", run => run.MeanPower),
                InDecibels("dBm", run => run.MeanPowerDbm),
                Measured(Units.BitsPerJoule, run => run.BitsPerJoule),
            ],
            run => isShown && run.MeanPower is not null);
    }

    public static ReportTable ChannelUses(IReadOnlyList<Summary> runs) => Table(
        runs,
        "Channel uses, per slot",
        "What control takes by the tariff, and what it leaves for data. Grants are all that the eNB sends. "
            + "Own exchange is between the two devices of a pair."
            + (runs.Any(run => run.DeclaresCost) ? " A row that is not counted pays for what it declares." : ""),
        [
            .. ChannelUseSummary.Parts.Select(part =>
                new TableColumn(
                    ChannelUseSummary.Label(part.Name), run => Numbers.MeanCount(part.Of(run.ChannelUses!)))),
            new("control", run => run.DeclaresCost ? "not counted" : null),
        ],
        run => run.ChannelUses is not null);

    private static TableColumn InDecibels(string header, Func<Summary, double?> value) =>
        new(header, run => value(run) is double decibels ? Numbers.Decibels(decibels) : null);
}
