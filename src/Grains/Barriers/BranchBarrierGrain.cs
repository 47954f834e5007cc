using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Stands for all leaves of one silo, so that a round costs one call to that silo, however many pairs it has.
/// </summary>
internal interface IBranchBarrierGrain : IBarrier
{
    Task StartAsync(string copyId, [Immutable] BarrierSpan[] leaves);

    Task StopAsync();
}

[Pinned]
internal sealed class BranchBarrierGrain(ScenarioStore store) : Grain, IBranchBarrierGrain
{
    private BidMerger? _bids;
    private RoundMerger? _rounds;

    private BidMerger Bids => _bids ?? throw new BlankGrainException("A barrier");

    private RoundMerger Rounds => _rounds ?? throw new BlankGrainException("A barrier");

    public Task StartAsync(string copyId, BarrierSpan[] leaves)
    {
        var children = new ChildBarriers(GrainFactory, this.GetPrimaryKeyString(), leaves);
        _bids = new BidMerger(children);
        _rounds = new RoundMerger(children, PairOrder.Of(store.Get(copyId)));
        return Task.CompletedTask;
    }

    public Task<WindowCeilings> PlanAsync(SlotStart start, Broadcast[] past, int slots, double floor) =>
        Bids.PlanAsync(start, past, slots, floor);

    public Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus) =>
        Bids.CollectAsync(start, level, takeCensus);

    public Task<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus) => Rounds.BeginAsync(start, takeCensus);

    public Task<NextTones> AnswerAsync(int round, SentTones tones) => Rounds.AnswerAsync(round, tones);

    public Task<NextTones> DecideAsync(int round, SentTones answers) => Rounds.DecideAsync(round, answers);

    public Task<TakenTurns> TakeTurnsAsync(int round, int[] places, Joined[] earlier) =>
        Rounds.TakeTurnsAsync(round, places, earlier);

    public Task<SentData> SendAsync(SentTones senders) => Rounds.SendAsync(senders);

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
