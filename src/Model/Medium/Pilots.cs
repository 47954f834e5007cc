using D2DActors.Model.Nodes;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>Measures the gains between all pairs, for a scheduler that has them reported.</summary>
/// <param name="data">Its links are used, so that each gain is drawn once.</param>
internal sealed class Pilots(Setup setup, DataChannel data)
{
    private readonly NearLinks _links = ((GainHearing)data.Hearing).Links;
    private readonly double[] _gains = new double[setup.Protocol.Pairs * setup.Protocol.Pairs];

    /// <summary>The gains between the pairs whose reports reach the eNB, as old and as coarse as those are.</summary>
    /// <returns>For each sender in turn, its power at each receiver. The array is reused in the next slot.</returns>
    public double[] Measure(long slot, ReadOnlySpan<PairStatus> reports)
    {
        PairOrder order = setup.Gains.Order;
        int[] reportAt = [.. Enumerable.Repeat(-1, setup.Protocol.Pairs)];
        for (int report = 0; report < reports.Length; report++)
        {
            reportAt[order.PlaceOf(reports[report].Pair)] = report;
        }

        for (int sender = 0; sender < reports.Length; sender++)
        {
            Span<double> row = _gains.AsSpan(sender * reports.Length, reports.Length);
            row.Clear();
            NearLinks.FromSource links = _links.From(order.PlaceOf(reports[sender].Pair))!;
            ReadOnlySpan<double> gains = links.GainsAt(slot - setup.ReportDelay);
            for (int link = 0; link < gains.Length; link++)
            {
                if (reportAt[links.Listeners[link]] is >= 0 and int receiver)
                {
                    row[receiver] = setup.Quantizer?.CrossPower(gains[link]) ?? gains[link];
                }
            }

            row[sender] = setup.Protocol.SnrAt(reports[sender].Known.Rate);
        }

        return _gains;
    }
}
