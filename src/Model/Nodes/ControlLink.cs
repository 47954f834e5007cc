using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// One pair's control link to the eNB, where that is not perfect: the last broadcast that the pair heard, its
/// last measurement of the gains, and its reports on their way. Under a tariff it is also the link between the pair's
/// two devices.
/// </summary>
internal sealed class ControlLink(Setup setup, int pair, PairProfile profile)
{
    /// <summary>What a checkpoint holds of a link without late reports.</summary>
    public const int StoredBytes = (3 * sizeof(double)) + sizeof(int);

    private readonly Func<Measurement, Measurement>? _quantize =
        setup.ReportsGains || setup.Tariff is not null ? setup.Quantizer?.ForReportsOf(profile) : null;

    /// <summary>
    /// The eNB's g may be old. A sender that is now above ν, and cannot lower its power or change its sub-channel,
    /// reports that it has nothing to send.
    /// </summary>
    private readonly bool _withdrawsAboveNu =
        setup is { ReportsGains: true, MeasuresEvery: > 1, Protocol: { Subchannels: 1, HasContinuousPower: false } }
        && setup.Scheduler is not AllocationScheduler { IsBuiltIn: false };

    /// <summary>A receiver that answers tones is sent Q.</summary>
    private readonly bool _sendsBacklog = setup.HasRounds;

    /// <summary>
    /// The reports of the latest slots, each at its slot modulo the length; null where none was sent.
    /// </summary>
    private readonly Measurement?[] _reports = setup.ReportDelay > 0 ? new Measurement?[setup.ReportDelay + 1] : [];

    /// <summary>
    /// The latest measurement that was sent and not lost; null if there is none since the pair joined.
    /// </summary>
    private Measurement? _kept;

    /// <summary>This slot's broadcast, as the pair believes it to be.</summary>
    public Broadcast Heard { get; private set; } = new() { InterferenceQueue = setup.Price.Start.Value };

    /// <summary>What the pair measured in this slot.</summary>
    public Measurement Measured { get; private set; }

    public static bool IsPerfect(Control control) =>
        control is { ReportLoss: 0, DownlinkLoss: 0, ReportDelay: 0, ReportEvery: 1 or null, IsQuantized: false };

    /// <summary>Starts a slot. Doing so twice changes nothing.</summary>
    /// <returns>What the scheduler gets to know of the pair; null if the pair takes no part in this slot.</returns>
    public Measurement? Exchange(in Broadcast broadcast, Measurement measured, bool isOn)
    {
        Measured = measured;
        Measurement? known = isOn ? AsSent(broadcast.Slot, measured) : _kept = null;
        if (setup.ReportsGains)
        {
            // The eNB works out the weights, with its own Z.
            Heard = broadcast;
            return Report(broadcast.Slot, known);
        }

        // A pair that misses the broadcast uses the last that it heard, but cannot follow a search by probes.
        bool hears = isOn && !setup.Errors.MissesDownlink(pair, broadcast.Slot);
        Heard = hears ? Quantized(broadcast) : broadcast with
        {
            InterferenceQueue = Heard.InterferenceQueue,
            PairsOff = Heard.PairsOff,
            Memory = Heard.Memory,
        };
        return setup.Scheduler.IsCentralized ? Report(broadcast.Slot, known)
            : hears || setup.Scheduler.Contention != Contention.Probes ? known
            : null;
    }

    /// <summary>A further sub-channel's rate, as the receiver sends it back.</summary>
    public Measurement WithSentRate(in Measurement exact) =>
        setup.Tariff is null ? exact : exact with { Rate = _quantize!(exact).Rate };

    public void Write(BinaryWriter writer)
    {
        Array.ForEach([Heard.InterferenceQueue, Heard.Memory.First, Heard.Memory.Second], writer.Write);
        writer.Write(Heard.PairsOff);
        foreach (Measurement? report in setup.MeasuresEvery > 1 ? [.. _reports, _kept] : _reports)
        {
            writer.Write(report is not null);
            if (report is var (backlog, rate, interference))
            {
                Array.ForEach([backlog, rate, interference], writer.Write);
            }
        }
    }

    public void Read(BinaryReader reader)
    {
        Heard = new Broadcast
        {
            InterferenceQueue = reader.ReadDouble(),
            Memory = new SchedulerMemory(reader.ReadDouble(), reader.ReadDouble()),
            PairsOff = reader.ReadInt32(),
        };
        foreach (ref Measurement? report in _reports.AsSpan())
        {
            report = ReadReport();
        }

        _kept = setup.MeasuresEvery > 1 ? ReadReport() : null;

        Measurement? ReadReport() => reader.ReadBoolean()
            ? new Measurement(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())
            : null;
    }

    /// <summary>The values that go on the air, as old and as coarse as they are there, and the others exact.</summary>
    private Measurement? AsSent(long slot, in Measurement exact)
    {
        Measurement rounded = _quantize?.Invoke(exact) ?? exact;
        if (setup.MeasuresEvery == 1 || (slot % setup.MeasuresEvery == 0 && !setup.LosesGains(pair, slot)))
        {
            _kept = rounded;
        }

        // A sender measures its own g on the eNB's broadcast.
        return _kept is not Measurement kept || (_withdrawsAboveNu && !setup.Protocol.IsWithinNu(exact.Interference))
            ? null
            : setup.ReportsGains ? kept with { Backlog = rounded.Backlog }
            : new Measurement(_sendsBacklog ? kept.Backlog : exact.Backlog, kept.Rate, exact.Interference);
    }

    /// <summary>Sends this slot's report, and gives the one that reaches the eNB in this slot, if any does.</summary>
    private Measurement? Report(long slot, Measurement? report)
    {
        if (_reports.Length > 0)
        {
            _reports[slot % _reports.Length] = report;
            report = _reports[(slot + 1) % _reports.Length];
        }

        return setup.Errors.LosesReport(pair, slot) ? null : report;
    }

    private Broadcast Quantized(in Broadcast broadcast) => setup.Quantizer is not Quantizer quantizer
        ? broadcast
        : broadcast with
        {
            InterferenceQueue = quantizer.Price(broadcast.InterferenceQueue),
            PairsOff = setup.Protocol.BroadcastsPairs ? quantizer.PairsOff(broadcast.PairsOff) : broadcast.PairsOff,
        };
}
