using D2DActors.Grains.Copying;
using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Engines;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Packets;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// The barrier that calls pairs. It puts them on its own silo, so no call to a pair crosses the network.
/// </summary>
internal interface ILeafBarrierGrain : IBarrier
{
    /// <param name="copyId">Names the scenario in this silo's store, and so the run and its epoch.</param>
    /// <param name="window">The longest window of lookahead; null picks one.</param>
    /// <param name="first">The place of the first pair.</param>
    /// <param name="states">One for each pair; null starts it at slot 0.</param>
    Task<CallCount> StartAsync(string copyId, int? window, int first, [Immutable] byte[]?[] states);

    /// <summary>Brings every pair to the start of the next slot.</summary>
    Task<(PairQueue[] Queues, CallCount Calls)> CatchUpAsync(Pause pause);

    /// <returns>The <see cref="PacketTotals"/> of its pairs, once they have caught up with the end of the run.</returns>
    Task<(byte[] Totals, CallCount Calls)> ClosePacketsAsync();

    /// <returns>One piece of a checkpoint.</returns>
    Task<(byte[] Piece, CallCount Calls)> SaveAsync(Pause pause);

    Task StopAsync();
}

/// <summary>What the pairs need to catch up between two batches of slots.</summary>
/// <param name="Next">The start of the next slot.</param>
/// <param name="Past">The broadcasts since the last window began.</param>
[GenerateSerializer, Immutable]
internal sealed record Pause(SlotStart Next, Broadcast[] Past);

[Pinned]
internal sealed class LeafBarrierGrain(ScenarioStore store) : Grain, ILeafBarrierGrain
{
    private Members? _members;
    private BidCollector? _collector;
    private LeafPlan? _plan;
    private LeafRounds? _rounds;
    private Windows? _windows;

    private Members Members => _members ?? throw new BlankGrainException("A barrier");

    private LeafRounds Rounds => _rounds ?? throw new BlankGrainException("A barrier");

    public async Task<CallCount> StartAsync(string copyId, int? window, int first, byte[]?[] states)
    {
        SiloAddress silo = Pinned.SiloOf(this.GetPrimaryKeyString());
        Scenario scenario = store.Get(copyId);
        PairOrder order = PairOrder.Of(scenario);
        _windows = new Windows(scenario, window);
        IEnumerable<string> keys =
            Enumerable.Range(first, states.Length).Select(place => RunKeys.Pair(silo, copyId, place));
        _members = new Members(first, [.. keys.Select(key => GrainFactory.GetGrain<IPairGrain>(key))]);
        _rounds = Protocol.Of(scenario).Scheduler is MessageScheduler ? new LeafRounds(scenario, _members) : null;
        await _members.CallAllAsync((pair, member) =>
            pair.StartAsync(copyId, order.PairAt(first + member), states[member], hasLookahead: _windows.Length > 1));
        return _members.DrainCalls();
    }

    public async Task<WindowCeilings> PlanAsync(SlotStart start, Broadcast[] past, int slots, double floor)
    {
        int depth = (_windows ?? throw new BlankGrainException("A barrier")).DepthFor(Members.Count);
        var top = new TopCeilings(start.Slot, slots, depth, floor);
        _plan = new LeafPlan(top, _windows.LaterCensuses(start.Slot, slots), Members);
        Census census = await _plan.ScreenAsync(start, past);
        return new WindowCeilings(top.Ceilings, census, Members.DrainCalls());
    }

    public Task<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus)
    {
        _collector ??= new BidCollector(Members);
        return _collector.CollectAsync(start, level, takeCensus, _plan?.Top.Covers(start.Slot) == true ? _plan : null);
    }

    public Task<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus) => Rounds.BeginAsync(start, takeCensus);

    public Task<NextTones> AnswerAsync(int round, SentTones tones) => Rounds.AnswerAsync(round, tones);

    public Task<NextTones> DecideAsync(int round, SentTones answers) => Rounds.DecideAsync(round, answers);

    public Task<TakenTurns> TakeTurnsAsync(int round, int[] places, Joined[] earlier) =>
        Rounds.TakeTurnsAsync(round, places, earlier);

    public Task<SentData> SendAsync(SentTones senders) => Task.FromResult(Rounds.Send(senders));

    public async Task<(byte[] Totals, CallCount Calls)> ClosePacketsAsync()
    {
        byte[][] totals = await Members.CallAllAsync((pair, _) => pair.ClosePacketsAsync());
        return (State.Write(PacketTotals.Sum(totals.Select(PacketTotals.Of)).Write), Members.DrainCalls());
    }

    public async Task<(PairQueue[] Queues, CallCount Calls)> CatchUpAsync(Pause pause)
    {
        PairQueue[] queues = await Members.CallAllAsync((pair, member) =>
            pair.CatchUpAsync(Members.ViewOf(member, pause.Next), pause.Past));
        return (queues, Members.DrainCalls());
    }

    public async Task<(byte[] Piece, CallCount Calls)> SaveAsync(Pause pause)
    {
        byte[][] states = await Members.CallAllAsync((pair, member) =>
            pair.SaveAsync(Members.ViewOf(member, pause.Next), pause.Past));
        return (CheckpointPieces.Pack(states), Members.DrainCalls());
    }

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return _members?.CallAllAsync((pair, _) => pair.StopAsync()) ?? Task.CompletedTask;
    }
}
