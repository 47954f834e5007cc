using D2DActors.Model.Nodes;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Medium;

/// <summary>
/// The links by which a run of listeners hears the pairs within range, grouped by their source, and the mean gain of
/// the pairs beyond it. Pairs are named by their places. The gains are over the noise of one sub-channel.
/// </summary>
internal sealed class NearLinks
{
    private readonly int _firstSource;
    private readonly FromSource?[] _bySource;

    public NearLinks(Setup setup, Listeners listeners, int subchannel, int first, int count)
    {
        (PairOrder order, ICrossGains cross) = (setup.Gains.Order, setup.Gains.Cross!);
        int subchannels = setup.Protocol.Subchannels;
        (_firstSource, int sourceCount) = order.Around(first, count);
        var heardBy = new List<int>?[sourceCount];
        MeanFarGains = new double[count];
        for (int listener = 0; listener < count; listener++)
        {
            (List<int> near, double farGain) = cross.HeardBy(order.PairAt(first + listener), listeners);
            MeanFarGains[listener] = subchannels * farGain;
            near.ForEach(source => (heardBy[order.PlaceOf(source) - _firstSource] ??= []).Add(listener));
        }

        _bySource = [.. heardBy.Select((heard, source) => heard is null ? null : new FromSource(
            [.. heard],
            [.. heard.Select(listener => LinkOf(first + listener, _firstSource + source))]))];

        CrossLink LinkOf(int listenerPlace, int sourcePlace)
        {
            (int listener, int source) = (order.PairAt(listenerPlace), order.PairAt(sourcePlace));

            // A pair's own link is listed so that its tone counts as near, but it is no interference.
            CrossLink link = listeners == Listeners.Receivers
                ? cross.Between(listener, source, subchannel)
                : cross.Between(source, listener, subchannel);
            return link with { Mean = listener == source ? 0 : subchannels * link.Mean };
        }
    }

    /// <summary>For each listener, the mean gain of the pairs beyond the range.</summary>
    public double[] MeanFarGains { get; }

    /// <summary>Null if none of the listeners is within range of it.</summary>
    public FromSource? From(int source) =>
        (uint)(source - _firstSource) < _bySource.Length ? _bySource[source - _firstSource] : null;

    /// <summary>The links from one source. Their fading is drawn only in the slots in which it sends.</summary>
    internal sealed class FromSource(int[] listeners, CrossLink[] links)
    {
        private readonly double[] _gains = new double[links.Length];
        private long _slot = long.MinValue;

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
