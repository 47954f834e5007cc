using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>
/// Measures the gains that a <see cref="LinkScheduler"/> has reported, as old and as coarse as reports are.
/// </summary>
/// <param name="data">Its links are used, so that each gain is drawn once.</param>
internal sealed class Pilots(Setup setup, DataChannel data)
{
    private readonly OwnLinkTable _ownLinks = new(setup);
    private readonly Dictionary<int, Func<Measurement, Measurement>> _quantizers = [];
    private readonly double[][] _gains =
        [.. Enumerable.Range(0, setup.Protocol.Subchannels).Select(_ => new double[GainsIn(setup)])];

    /// <param name="reports">Those that reach the eNB.</param>
    /// <returns>For each sub-channel. The matrices are reused in the next slot.</returns>
    public ReportedGains[] Measure(long slot, PairStatus[] reports) => [.. _gains.Select((gains, subchannel) =>
    {
        long measuredIn = slot - setup.ReportDelay;
        Measurement[] links = Array.ConvertAll(reports, report => OwnLinksOf(report, subchannel, measuredIn));
        if (gains.Length > 0)
        {
            FillCrossGains(gains, ((GainHearing)data.Hearing.On(subchannel)).Links, measuredIn, reports);
            for (int report = 0; report < reports.Length; report++)
            {
                gains[(report * reports.Length) + report] = setup.Protocol.SnrAt(links[report].Rate);
            }
        }

        return new ReportedGains(links, gains);
    })];

    private static int GainsIn(Setup setup) => setup.SendersMayShare ? setup.Protocol.Pairs * setup.Protocol.Pairs : 0;

    private Measurement OwnLinksOf(in PairStatus report, int subchannel, long slot)
    {
        if (subchannel == 0)
        {
            return report.Known;
        }

        Measurement exact = _ownLinks.Of(report.Pair).On(subchannel, slot, report.Known);
        if (setup.Quantizer is Quantizer quantizer && !_quantizers.ContainsKey(report.Pair))
        {
            _quantizers[report.Pair] = quantizer.ForReportsOf(PairProfile.Of(setup.Scenario, report.Pair));
        }

        return setup.Quantizer is null ? exact : _quantizers[report.Pair](exact);
    }

    private void FillCrossGains(double[] bySender, NearLinks near, long slot, PairStatus[] reports)
    {
        PairOrder order = setup.Gains.Order;
        int[] reportAt = [.. Enumerable.Repeat(-1, setup.Protocol.Pairs)];
        for (int report = 0; report < reports.Length; report++)
        {
            reportAt[order.PlaceOf(reports[report].Pair)] = report;
        }

        for (int sender = 0; sender < reports.Length; sender++)
        {
            Span<double> row = bySender.AsSpan(sender * reports.Length, reports.Length);
            row.Clear();
            NearLinks.FromSource links = near.From(order.PlaceOf(reports[sender].Pair))!;
            ReadOnlySpan<double> gains = links.GainsAt(slot);
            for (int link = 0; link < gains.Length; link++)
            {
                if (reportAt[links.Listeners[link]] is >= 0 and int receiver)
                {
                    row[receiver] = setup.Quantizer?.CrossPower(gains[link]) ?? gains[link];
                }
            }
        }
    }
}
