using D2DActors.Grains.Nodes;
using D2DActors.Grains.Placement;
using D2DActors.Model.Barriers;
using D2DActors.Model.Medium;

namespace D2DActors.Grains.Barriers;

internal interface IBarrierGrain : IBarrier, IGrainWithStringKey
{
    Task StopAsync();
}

/// <summary>The barrier with this key serves <paramref name="Count"/> places from <paramref name="First"/>.</summary>
[GenerateSerializer, Immutable]
internal sealed record BarrierSpan(string Key, int First, int Count, bool IsLeaf)
{
    public IBarrierGrain GrainIn(IGrainFactory grains) =>
        IsLeaf ? grains.GetGrain<ILeafBarrierGrain>(Key) : grains.GetGrain<IBranchBarrierGrain>(Key);

    public static ChildBarriers Below(string parentKey, IGrainFactory grains, BarrierSpan[] spans) => new(
        Array.ConvertAll(spans, span => new Child(
            span.GrainIn(grains), span.First, span.Count, !Pinned.SiloOf(span.Key).Equals(Pinned.SiloOf(parentKey)))));
}

/// <summary>Makes a barrier of Model reachable by messages, and adds no rule of its own.</summary>
internal abstract class BarrierGrain : Grain, IBarrier
{
    protected IBidBarrier Bids { private get => field ?? throw Blank(); set; }

    protected IRoundBarrier Rounds { private get => field ?? throw Blank(); set; }

    public ValueTask<WindowCeilings> PlanAsync(Pause pause, int slots, double floor) =>
        Bids.PlanAsync(pause, slots, floor);

    public ValueTask<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus) =>
        Bids.CollectAsync(start, level, takeCensus);

    public ValueTask<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus) =>
        Rounds.BeginRoundsAsync(start, takeCensus);

    public ValueTask<SentTones> AnswerAsync(int round, SentTones tones) => Rounds.AnswerAsync(round, tones);

    public ValueTask<SentTones> DecideAsync(int round, SentTones answers) => Rounds.DecideAsync(round, answers);

    public ValueTask<Joined[]> TakeTurnsAsync(int round, int[] places, Joined[] earlier) =>
        Rounds.TakeTurnsAsync(round, places, earlier);

    public ValueTask<Sender[]> ListSendersAsync() => Rounds.ListSendersAsync();

    public ValueTask<double[]> HearDataAsync(SentTones data) => Rounds.HearDataAsync(data);

    public abstract ValueTask<CallCount> DrainCallsAsync();

    public virtual Task StopAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    protected static BlankGrainException Blank() => new("A barrier");
}
