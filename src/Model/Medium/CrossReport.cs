using D2DActors.Model.Nodes;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>What the eNB has been told of the gains between the pairs, on one sub-channel.</summary>
internal sealed class CrossReport(Setup setup, NearLinks near)
{
    private readonly int _pairs = setup.Protocol.Pairs;
    private readonly PairOrder _order = setup.Gains.Order;

    /// <summary>For each sender in turn, its power at each receiver.</summary>
    private readonly double[] _bySender = BeyondRange(setup, near);

    private double[]? _ofSome;

    /// <summary>For each receiver, the other pairs within range.</summary>
    private Interferer[][] Interferers => field ??= [.. Enumerable.Range(0, _pairs).Select(InterferersOf)];

    /// <param name="measuredIn">For each receiver, the slot of its measurement.</param>
    /// <param name="isOn">Whether a pair sent a pilot.</param>
    public void Measure(long[] measuredIn, Func<int, bool> isOn)
    {
        int? strongest = setup.Scenario.Control.ReportStrongest;
        foreach (long slot in measuredIn.Distinct())
        {
            Fill(slot, measuredIn, strongest is null ? setup.Quantizer : null);
        }

        for (int receiver = 0; receiver < _pairs && strongest is not null; receiver++)
        {
            KeepStrongest(receiver, Array.FindAll(Interferers[receiver], one => isOn(one.Sender)), strongest.Value);
        }
    }

    /// <summary>The gains between these pairs, by sender. The caller fills the diagonal.</summary>
    public double[] Among(PairStatus[] reports)
    {
        if (reports.Length == _pairs)
        {
            return _bySender;
        }

        _ofSome ??= new double[_bySender.Length];
        for (int sender = 0; sender < reports.Length; sender++)
        {
            for (int receiver = 0; receiver < reports.Length; receiver++)
            {
                _ofSome[(sender * reports.Length) + receiver] = Gain(reports[receiver].Pair, reports[sender].Pair);
            }
        }

        return _ofSome;
    }

    /// <summary>
    /// Under a tariff the eNB works out the far field from the positions, since the tones of its rivals hear it too.
    /// Under the paper's costs it takes a gain beyond the range for 0.
    /// </summary>
    private static double[] BeyondRange(Setup setup, NearLinks near)
    {
        int pairs = setup.Protocol.Pairs;
        double[] gains = new double[pairs * pairs];
        for (int link = 0; link < gains.Length && setup.Tariff is not null; link++)
        {
            gains[link] = near.MeanFarGains[setup.Gains.Order.PlaceOf(link % pairs)];
        }

        return gains;
    }

    private ref double Gain(int receiver, int sender) => ref _bySender[(sender * _pairs) + receiver];

    /// <summary>For the receivers that measured in this slot.</summary>
    private void Fill(long slot, long[] measuredIn, Quantizer? quantizer)
    {
        for (int sender = 0; sender < _pairs; sender++)
        {
            NearLinks.FromSource links = near.From(_order.PlaceOf(sender))!;
            ReadOnlySpan<double> gains = links.GainsAt(slot);
            for (int link = 0; link < gains.Length; link++)
            {
                if (_order.PairAt(links.Listeners[link]) is int receiver && measuredIn[receiver] == slot)
                {
                    Gain(receiver, sender) = quantizer?.CrossPower(gains[link]) ?? gains[link];
                }
            }
        }
    }

    private Interferer[] InterferersOf(int receiver)
    {
        ICrossGains cross = setup.Gains.Cross!;
        return [.. cross.HeardBy(receiver, Listeners.Receivers).Near.Where(sender => sender != receiver).Order()
            .Select(sender => new Interferer(sender, cross.ByDistance(receiver, sender)))];
    }

    /// <summary>
    /// Of the weaker senders the eNB gets only the sum. It knows where the devices are, and shares the sum out by the
    /// gains that it expects, none of which can be above a reported one.
    /// </summary>
    private void KeepStrongest(int receiver, Interferer[] interferers, int count)
    {
        double Rounded(double power) => setup.Quantizer?.CrossPower(power) ?? power;

        Array.Sort(Array.ConvertAll(interferers, one => (-Gain(receiver, one.Sender), one.Sender)), interferers);
        count = Math.Min(count, interferers.Length);
        double ceiling = double.PositiveInfinity;
        foreach (Interferer strong in interferers.AsSpan(..count))
        {
            ceiling = Gain(receiver, strong.Sender) = Rounded(Gain(receiver, strong.Sender));
        }

        Interferer[] weaker = interferers[count..];
        double sum = Rounded(weaker.Sum(one => Gain(receiver, one.Sender)));
        double expectedSum = weaker.Sum(one => Math.Min(one.Expected, ceiling));
        foreach (Interferer weak in weaker)
        {
            Gain(receiver, weak.Sender) = expectedSum > 0 ? sum * Math.Min(weak.Expected, ceiling) / expectedSum : 0;
        }
    }

    private readonly record struct Interferer(int Sender, double Expected);
}
