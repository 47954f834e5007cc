using System.Runtime.CompilerServices;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Medium;

/// <summary>
/// The links by which a run of listeners hears the pairs within range, grouped by their source, and the mean gain of
/// the pairs beyond it. Pairs are named by their places. A link has one gain in a slot, in both directions.
/// </summary>
internal sealed class NearLinks
{
    private static readonly ConditionalWeakTable<Scenario, PointTree[]> Trees = [];

    private readonly int _firstSource;
    private readonly FromSource?[] _bySource;

    public NearLinks(Scenario scenario, Listeners listeners, int first, int count)
    {
        SiteMap map = SiteMap.Of(scenario);
        PairOrder order = PairOrder.Of(scenario);
        PointTree sources = Trees.GetValue(scenario, TreesOf)[(int)listeners];
        double range = scenario.Layout!.RangeM ?? double.PositiveInfinity;
        (_firstSource, int sourceCount) = order.Around(first, count);
        var heardBy = new List<int>?[sourceCount];
        MeanFarGains = new double[count];
        for (int listener = 0; listener < count; listener++)
        {
            LinkPosition link = map.Links[order.PairAt(first + listener)];
            Point ear = listeners == Listeners.Receivers ? link.Receiver : link.Sender;
            List<int> near = sources.Within(ear, range);
            near.ForEach(source => (heardBy[order.PlaceOf(source) - _firstSource] ??= []).Add(listener));
            int far = scenario.Pairs - near.Count;
            MeanFarGains[listener] = far == 0 ? 0 : sources.SumBeyond(ear, range, map.MeanPowerAt) / far;
        }

        GainLaw unitLaw = scenario.Cross.LawOf(pair: 0, ownMean: 1, draw: 0);
        _bySource = [.. heardBy.Select((heard, source) => heard is null ? null : new FromSource(
            [.. heard],
            [.. heard.Select(
                listener => LinkOf(order.PairAt(first + listener), order.PairAt(_firstSource + source)))]))];

        Link LinkOf(int listener, int source)
        {
            (int receiver, int sender) = listeners == Listeners.Receivers ? (listener, source) : (source, listener);
            long seedOfSender =
                (long)DrawStream.Mix((ulong)scenario.Seed + (DrawStream.GoldenRatio * (ulong)(sender + 1)));

            // A pair's own link is listed so that its tone counts as near, but it is no interference.
            return new Link(
                receiver == sender ? 0 : map.CrossPower(receiver, sender),
                scenario.Cross.GainOf(unitLaw, seedOfSender, receiver, Purpose.CrossGain));
        }
    }

    /// <summary>For each listener, the mean gain of the pairs beyond the range.</summary>
    public double[] MeanFarGains { get; }

    /// <summary>Null if none of the listeners is within range of it.</summary>
    public FromSource? From(int source) =>
        (uint)(source - _firstSource) < _bySource.Length ? _bySource[source - _firstSource] : null;

    /// <summary>The sources that receivers listen to, then those that senders listen to.</summary>
    private static PointTree[] TreesOf(Scenario scenario)
    {
        LinkPosition[] links = SiteMap.Of(scenario).Links;
        return [new([.. links.Select(link => link.Sender)]), new([.. links.Select(link => link.Receiver)])];
    }

    internal readonly record struct Link(double Mean, ILinkGain Fading);

    /// <summary>
    /// The links from one source. Their fading is drawn only in the slots in which it sends something.
    /// </summary>
    internal sealed class FromSource(int[] listeners, Link[] links)
    {
        private readonly double[] _gains = new double[links.Length];
        private long _slot = -1;

        /// <summary>Counted from the first of the run, ascending.</summary>
        public int[] Listeners => listeners;

        /// <summary>To each of the listeners.</summary>
        public ReadOnlySpan<double> GainsAt(long slot)
        {
            if (slot != _slot)
            {
                _slot = slot;
                for (int link = 0; link < links.Length; link++)
                {
                    _gains[link] = links[link].Mean * links[link].Fading.At(slot);
                }
            }

            return _gains;
        }
    }
}
