using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>One pair's own two links on the sub-channels after the first.</summary>
internal sealed class SubchannelLinks
{
    private readonly double _power;
    private readonly (ILinkGain Own, ILinkGain TowardsEnb)[] _links;
    private readonly (long Slot, long RateSlot, double Rate, double Interference)[] _latest;

    public SubchannelLinks(Setup setup, int pair)
    {
        var profile = PairProfile.Of(setup.Scenario, pair);
        _power = setup.Protocol.Power;
        _links = [.. Enumerable.Range(1, setup.Protocol.Subchannels - 1).Select(subchannel =>
            (setup.Gains.OwnLink(pair, profile, subchannel), setup.Gains.EnbLink(pair, profile, subchannel)))];
        _latest = [.. _links.Select(_ => (long.MinValue, long.MinValue, 0.0, 0.0))];
    }

    /// <param name="first">The pair's measurement of the first sub-channel in that slot.</param>
    /// <param name="rateSlot">The slot in which its own link was measured, if that is an earlier one.</param>
    public Measurement On(int subchannel, long slot, in Measurement first, long? rateSlot = null)
    {
        if (subchannel == 0)
        {
            return first;
        }

        long ownSlot = rateSlot ?? slot;
        ref (long Slot, long RateSlot, double Rate, double Interference) latest = ref _latest[subchannel - 1];
        if (latest.Slot != slot || latest.RateSlot != ownSlot)
        {
            (ILinkGain own, ILinkGain towardsEnb) = _links[subchannel - 1];
            latest = (slot, ownSlot, Math.Log(1 + (_power * own.At(ownSlot))), _power * towardsEnb.At(slot));
        }

        return first with { Rate = latest.Rate, Interference = latest.Interference };
    }
}
