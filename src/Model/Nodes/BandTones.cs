using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>What a pair's two devices heard in a round, on the sub-channel of its tone and on all.</summary>
/// <param name="AllAtReceiver">Null, like the next, if there is only one.</param>
internal readonly record struct BandTones(
    Tones AtReceiver, Tones AtSender, Tones[]? AllAtReceiver, Tones[]? AllAtSender)
{
    public (Tones, Tones) On(int subchannel) => AllAtReceiver is null && subchannel == 0
        ? (AtReceiver, AtSender)
        : ((AllAtReceiver ?? [])[subchannel], AllAtSender![subchannel]);
}
