using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// One pair's control link to the eNB, where that is not perfect: the last broadcast that the pair heard, and its
/// reports on their way.
/// </summary>
internal sealed class ControlLink(Setup setup, int pair, PairProfile profile)
{
    /// <summary>What a checkpoint holds of a link without late reports.</summary>
    public const int StoredBytes = (3 * sizeof(double)) + sizeof(int);

    private readonly Func<Measurement, Measurement>? _quantize =
        setup.Scheduler.IsCentralized ? setup.Quantizer?.ForReportsOf(profile) : null;

    /// <summary>
    /// The reports of the latest slots, each at its slot modulo the length; null where none was sent.
    /// </summary>
    private readonly Measurement?[] _reports = setup.ReportDelay > 0 ? new Measurement?[setup.ReportDelay + 1] : [];

    /// <summary>This slot's broadcast, as the pair believes it to be.</summary>
    public Broadcast Heard { get; private set; } = new() { InterferenceQueue = setup.Price.Start.Value };

    /// <summary>What the pair measured in this slot.</summary>
    public Measurement Measured { get; private set; }

    public static bool IsPerfect(Control control) =>
        control is { ReportLoss: 0, DownlinkLoss: 0, ReportDelay: 0, Quantize: false };

    /// <summary>Starts a slot. Doing so twice changes nothing.</summary>
    /// <returns>What the scheduler gets to know of the pair; null if the pair takes no part in this slot.</returns>
    public Measurement? Exchange(in Broadcast broadcast, Measurement measured, bool isOn)
    {
        Measured = measured;
        if (setup.Scheduler.IsCentralized)
        {
            // The eNB works out the weights, with its own Z.
            Heard = broadcast;
            return Report(broadcast.Slot, isOn ? measured : null);
        }

        // A pair that misses the broadcast uses the last that it heard, but cannot follow a search by probes.
        bool hears = isOn && !setup.Errors.MissesDownlink(pair, broadcast.Slot);
        Heard = hears ? Quantized(broadcast) : broadcast with
        {
            InterferenceQueue = Heard.InterferenceQueue,
            PairsOff = Heard.PairsOff,
            Memory = Heard.Memory,
        };
        return hears || (isOn && setup.Scheduler.Contention != Contention.Probes) ? measured : null;
    }

    public void Write(BinaryWriter writer)
    {
        Array.ForEach([Heard.InterferenceQueue, Heard.Memory.First, Heard.Memory.Second], writer.Write);
        writer.Write(Heard.PairsOff);
        foreach (Measurement? report in _reports)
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
            report = reader.ReadBoolean()
                ? new Measurement(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())
                : null;
        }
    }

    /// <summary>Sends this slot's report, and gives the one that reaches the eNB in this slot, if any does.</summary>
    private Measurement? Report(long slot, Measurement? now)
    {
        Measurement? report = now is Measurement exact && _quantize is not null ? _quantize(exact) : now;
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
