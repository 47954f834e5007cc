using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Packets;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

/// <summary>
/// One D2D pair. Only its own leaf barrier calls it, with the pair's view of the slot. Under lookahead some calls also
/// bring the <c>past</c> broadcasts, for the audit of its ceilings.
/// </summary>
internal interface IPairGrain : IGrainWithStringKey
{
    /// <param name="copyId">Names the scenario in this silo's store.</param>
    /// <param name="index">From 0.</param>
    /// <param name="state">From <see cref="SaveAsync"/>; null starts at slot 0.</param>
    /// <param name="hasLookahead">Whether it will be asked for ceilings.</param>
    ValueTask<bool> StartAsync(string copyId, int index, [Immutable] byte[]? state, bool hasLookahead);

    ValueTask<Signal> BidAsync([Immutable] PairView view);

    /// <summary>Looks over the window that starts at the view.</summary>
    ValueTask<PairCeilings> ScreenAsync([Immutable] PairView view, ScreenedWindow window);

    /// <summary>Starts a slot of a message-level scheduler.</summary>
    ValueTask<PairOpening> BeginRoundsAsync([Immutable] PairView view);

    ValueTask<double> AnswerAsync([Immutable] Tones atReceiver);

    ValueTask<double> DecideAsync(int round, [Immutable] Tones atReceiver, [Immutable] Tones atSender);

    /// <returns>Its <see cref="PacketTotals"/>, once it has caught up with the end of the run.</returns>
    ValueTask<byte[]> ClosePacketsAsync();

    /// <returns>Its queue at the start of the view's slot.</returns>
    ValueTask<PairQueue> CatchUpAsync([Immutable] PairView view, [Immutable] Broadcast[] past);

    ValueTask<byte[]> SaveAsync([Immutable] PairView view, [Immutable] Broadcast[] past);

    ValueTask<bool> StopAsync();
}

/// <param name="Past">The broadcasts since the last window began.</param>
/// <param name="Floors">One for each slot of the window.</param>
/// <param name="CensusOffsets">The censuses after its first slot.</param>
[GenerateSerializer, Immutable]
internal sealed record ScreenedWindow(Broadcast[] Past, double[] Floors, int[] CensusOffsets);

/// <param name="Now">The pair at the window's start, for the census.</param>
/// <param name="Ceilings">The slots in which it may beat the floor.</param>
/// <param name="SilentBacklogs">Its backlog at each later census, if it does not send until then.</param>
[GenerateSerializer, Immutable]
internal readonly record struct PairCeilings(Signal Now, SlotCeiling[] Ceilings, double[] SilentBacklogs);

/// <param name="Tone">Its first.</param>
/// <param name="Signal">What follows if it comes to send.</param>
[GenerateSerializer, Immutable]
internal readonly record struct PairOpening(OpeningTone Tone, Signal Signal);

[Pinned]
internal sealed class PairGrain(ScenarioStore store) : Grain, IPairGrain
{
    private Pair? _pair;
    private CeilingAudit? _audit;

    private Pair Pair => _pair ?? throw new BlankGrainException("A pair");

    private AgentHost Agent => Pair.Device!.Agent!;

    public ValueTask<bool> StartAsync(string copyId, int index, byte[]? state, bool hasLookahead)
    {
        Scenario scenario = store.Get(copyId);
        _pair = new Pair(scenario, index, state);
        _audit = hasLookahead && CeilingAudit.IsWanted(_pair.Protocol, index)
            ? new CeilingAudit(scenario, index, state)
            : null;
        return new(true);
    }

    public ValueTask<Signal> BidAsync(PairView view)
    {
        _audit?.Note(view);
        return new(Pair.Signal(Pair.Bid(view)));
    }

    public ValueTask<PairCeilings> ScreenAsync(PairView view, ScreenedWindow window)
    {
        Audit(view, window.Past);
        SlotCeiling[] ceilings = Screening.Screen(Pair, view, window.Floors);
        _audit?.Promise(view.Broadcast.Slot, window.Floors, ceilings);
        double[] silentBacklogs = Screening.SilentBacklogs(Pair, window.CensusOffsets);
        return new(new PairCeilings(Pair.Signal(Bid.None), ceilings, silentBacklogs));
    }

    public ValueTask<PairOpening> BeginRoundsAsync(PairView view) =>
        new(new PairOpening(Agent.Begin(view), Pair.Signal(new Bid(Pair.Index, 0))));

    public ValueTask<double> AnswerAsync(Tones atReceiver) => new(Agent.Answer(atReceiver));

    public ValueTask<double> DecideAsync(int round, Tones atReceiver, Tones atSender) =>
        new(Agent.Decide(round, atReceiver, atSender));

    public ValueTask<byte[]> ClosePacketsAsync() => new(State.Write(Pair.ClosePackets().Write));

    public ValueTask<PairQueue> CatchUpAsync(PairView view, Broadcast[] past)
    {
        Audit(view, past);
        Pair.Hear(view);
        return new(Pair.Queue);
    }

    public ValueTask<byte[]> SaveAsync(PairView view, Broadcast[] past)
    {
        Audit(view, past);
        Pair.Hear(view);
        return new(Pair.Save());
    }

    public ValueTask<bool> StopAsync()
    {
        DeactivateOnIdle();
        return new(true);
    }

    private void Audit(in PairView view, Broadcast[] past)
    {
        _audit?.Note(view);
        _audit?.Check(past);
    }
}
