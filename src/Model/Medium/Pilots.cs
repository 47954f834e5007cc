using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Measures the gains that a <see cref="LinkScheduler"/> has reported, as old and as coarse as reports are. They follow
/// from the slot alone, so a checkpoint holds none of them.
/// </summary>
/// <param name="data">Its links are used, so that each gain is drawn once.</param>
internal sealed class Pilots(Setup setup, DataChannel data)
{
    private readonly OwnLinkTable _ownLinks = new(setup);
    private readonly Dictionary<int, Func<Measurement, Measurement>> _quantizers = [];
    private readonly CrossReport?[] _cross = [.. Enumerable.Range(0, setup.Protocol.Subchannels).Select(subchannel =>
        setup.SendersMayShare ? new CrossReport(setup, ((GainHearing)data.Hearing.On(subchannel)).Links) : null)];

    /// <summary>For each pair, the slot in which the gains were measured that the eNB has from it.</summary>
    private readonly long[] _measuredIn = new long[setup.Protocol.Pairs];

    private readonly Presence[]? _presences = setup.HasChurn && setup.Scenario.Control.ReportStrongest is not null
        ? [.. Enumerable.Range(0, setup.Protocol.Pairs).Select(pair => new Presence(setup.Scenario, pair))]
        : null;

    private long _latest = -1;

    /// <param name="reports">Those that reach the eNB.</param>
    /// <returns>For each sub-channel. The matrices are reused in the next slot.</returns>
    public ReportedGains[] Measure(long slot, PairStatus[] reports)
    {
        if (reports is not [] && setup.LastMeasurement(slot - setup.ReportDelay) is long latest && latest != _latest)
        {
            MeasureAnew(latest);
        }

        return [.. _cross.Select((cross, subchannel) =>
        {
            Measurement[] links = Array.ConvertAll(reports, report => OwnLinksOf(report, subchannel));
            double[] gains = cross?.Among(reports) ?? [];
            for (int report = 0; report < reports.Length && cross is not null; report++)
            {
                gains[(report * reports.Length) + report] = setup.Protocol.SnrAt(links[report].Rate);
            }

            return new ReportedGains(links, gains);
        })];
    }

    private void MeasureAnew(long slot)
    {
        _latest = slot;
        for (int pair = 0; pair < _measuredIn.Length; pair++)
        {
            _measuredIn[pair] = LastArrival(pair, slot);
            _presences?[pair].AdvanceTo(slot);
        }

        foreach (CrossReport? cross in _cross)
        {
            cross?.Measure(_measuredIn, pair => _presences?[pair].IsOn ?? true);
        }
    }

    /// <summary>Between two measurements, the eNB makes do with an older one in place of one that was lost.</summary>
    private long LastArrival(int pair, long slot)
    {
        while (setup.MeasuresEvery > 1 && slot > 0 && setup.LosesGains(pair, slot))
        {
            slot -= setup.MeasuresEvery;
        }

        return slot;
    }

    private Measurement OwnLinksOf(in PairStatus report, int subchannel)
    {
        if (subchannel == 0)
        {
            return report.Known;
        }

        Measurement exact = _ownLinks.Of(report.Pair).On(subchannel, _measuredIn[report.Pair], report.Known);
        if (setup.Quantizer is Quantizer quantizer && !_quantizers.ContainsKey(report.Pair))
        {
            _quantizers[report.Pair] = quantizer.ForReportsOf(PairProfile.Of(setup.Scenario, report.Pair));
        }

        return setup.Quantizer is null ? exact : _quantizers[report.Pair](exact);
    }
}
