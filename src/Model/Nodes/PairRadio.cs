using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// One pair's end of the control channel: the last broadcast that it heard, and its reports on their way.
/// </summary>
internal sealed class PairRadio
{
    private readonly Protocol _protocol;
    private readonly int _pair;
    private readonly Func<Measurement, Measurement>? _quantize;

    /// <summary>The reports of the latest slots, each at its slot modulo the length; null where none was sent.</summary>
    private readonly Measurement?[] _reports;

    private double _price;
    private int _pairsOff;
    private SchedulerMemory _memory;

    public PairRadio(Protocol protocol, int pair, PairProfile profile)
    {
        (_protocol, _pair, _price) = (protocol, pair, protocol.Price.Start.Value);
        _quantize = protocol.Scheduler.IsCentralized ? protocol.Quantizer?.ForReportsOf(profile) : null;
        _reports = protocol.ReportDelay > 0 ? new Measurement?[protocol.ReportDelay + 1] : [];
    }

    /// <summary>The pair's report that reaches the eNB in this slot, if one does.</summary>
    /// <param name="slot">Asking twice for a slot changes nothing.</param>
    /// <param name="now">What it reports in this slot; null if it is off.</param>
    public Measurement? Report(long slot, Measurement? now)
    {
        Measurement? report = now is Measurement exact && _quantize is not null ? _quantize(exact) : now;
        if (_reports.Length > 0)
        {
            _reports[slot % _reports.Length] = report;
            report = _reports[(slot + 1) % _reports.Length];
        }

        return _protocol.Errors.LosesReport(_pair, slot) ? null : report;
    }

    /// <returns>Whether the pair heard it. If not, it keeps the values that it heard last.</returns>
    public bool Listen(in Broadcast broadcast)
    {
        if (_protocol.Errors.MissesDownlink(_pair, broadcast.Slot))
        {
            return false;
        }

        (_price, _pairsOff, _memory) = (broadcast.InterferenceQueue, broadcast.PairsOff, broadcast.Memory);
        if (_protocol.Quantizer is Quantizer quantizer)
        {
            _price = quantizer.Price(_price);
            _pairsOff = _protocol.Pairs - quantizer.Pairs(_protocol.Pairs - _pairsOff);
        }

        return true;
    }

    /// <summary>The broadcast as this pair believes it to be.</summary>
    public Broadcast AsHeard(in Broadcast broadcast) =>
        broadcast with { InterferenceQueue = _price, PairsOff = _pairsOff, Memory = _memory };

    public void Write(BinaryWriter writer)
    {
        Array.ForEach([_price, _memory.First, _memory.Second], writer.Write);
        writer.Write(_pairsOff);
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
        _price = reader.ReadDouble();
        _memory = new SchedulerMemory(reader.ReadDouble(), reader.ReadDouble());
        _pairsOff = reader.ReadInt32();
        foreach (ref Measurement? report in _reports.AsSpan())
        {
            report = reader.ReadBoolean()
                ? new Measurement(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())
                : null;
        }
    }
}
