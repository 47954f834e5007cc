using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>One D2D pair. Only its own leaf barrier calls it, and every call brings the slot's broadcast.</summary>
internal interface IPairGrain : IGrainWithStringKey
{
    /// <param name="copyId">Names the scenario in this silo's store.</param>
    /// <param name="index">From 0.</param>
    /// <param name="state">From <see cref="SaveAsync"/>; null starts at slot 0.</param>
    ValueTask<bool> StartAsync(string copyId, int index, [Immutable] byte[]? state);

    ValueTask<Signal> BidAsync([Immutable] Broadcast broadcast);

    /// <summary>Looks over the window that starts at the broadcast, and has one slot for each floor.</summary>
    ValueTask<Outlook> ScreenAsync([Immutable] Broadcast broadcast, [Immutable] double[] floors);

    ValueTask<byte[]> SaveAsync([Immutable] Broadcast broadcast);

    ValueTask<Ledger> ReadLedgerAsync([Immutable] Broadcast broadcast);

    ValueTask<bool> StopAsync();
}

/// <param name="Now">The pair at the window's start, for the census.</param>
/// <param name="Chances">The slots in which it may beat the floor.</param>
[GenerateSerializer, Immutable]
internal readonly record struct Outlook(Signal Now, Chance[] Chances);

[Pinned]
internal sealed class PairGrain(ScenarioStore store) : Grain, IPairGrain
{
    private Pair? _pair;

    private Pair Pair => _pair ?? throw new BlankGrainException("A pair");

    public ValueTask<bool> StartAsync(string copyId, int index, byte[]? state)
    {
        _pair = new Pair(store.Get(copyId), index, state);
        return new(true);
    }

    public ValueTask<Signal> BidAsync(Broadcast broadcast) => new(Signal.Of(Pair, Pair.Bid(broadcast)));

    public ValueTask<Outlook> ScreenAsync(Broadcast broadcast, double[] floors)
    {
        Chance[] chances = Screening.Screen(Pair, broadcast, floors);
        return new(new Outlook(Signal.Of(Pair, Bid.None), chances));
    }

    public ValueTask<byte[]> SaveAsync(Broadcast broadcast)
    {
        Pair.Hear(broadcast);
        return new(Pair.Save());
    }

    public ValueTask<Ledger> ReadLedgerAsync(Broadcast broadcast)
    {
        Pair.Hear(broadcast);
        return new(Pair.Ledger);
    }

    public ValueTask<bool> StopAsync()
    {
        DeactivateOnIdle();
        return new(true);
    }
}
