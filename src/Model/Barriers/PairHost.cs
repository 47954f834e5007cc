using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Barriers;

/// <summary>What a leaf barrier asks of a pair. Each call brings only what that pair could hear itself.</summary>
internal interface IPairCalls
{
    ValueTask<PairStatus> BidAsync(PairView view);

    /// <summary>Looks over the window that starts at the view.</summary>
    ValueTask<PairCeilings> ScreenAsync(PairView view, ScreenedWindow window);

    ValueTask<PairOpening> BeginRoundsAsync(PairView view);

    ValueTask<double> AnswerAsync(Tones atReceiver);

    ValueTask<NextTone> DecideAsync(int round, BandTones heard);
}

/// <param name="Past">The broadcasts since the last window began.</param>
/// <param name="Floors">One for each slot of the window.</param>
/// <param name="CensusOffsets">The censuses after its first slot.</param>
internal sealed record ScreenedWindow(Broadcast[] Past, double[] Floors, int[] CensusOffsets);

/// <param name="Now">The pair at the window's start, for the census.</param>
/// <param name="Ceilings">The slots in which it may beat the floor.</param>
/// <param name="SilentBacklogs">Its backlog at each later census, if it does not send until then.</param>
internal readonly record struct PairCeilings(PairStatus Now, SlotCeiling[] Ceilings, double[] SilentBacklogs);

/// <summary>A pair's first tone in a slot, its turn, and what follows if it comes to send.</summary>
internal readonly record struct PairOpening(NextTone Tone, Turn Turn, PairStatus Status);

/// <summary>Answers a leaf's calls for one pair. The pair's grain derives from it.</summary>
internal class PairHost(Pair? pair) : IPairCalls
{
    public Pair Pair
    {
        get => pair ?? throw Missing();
        protected set => pair = value;
    }

    protected CeilingAudit? Audit { get; set; }

    public ValueTask<PairStatus> BidAsync(PairView view)
    {
        Audit?.Note(view);
        return new(Pair.Status(Pair.Bid(view)));
    }

    public ValueTask<PairCeilings> ScreenAsync(PairView view, ScreenedWindow window)
    {
        CatchUp(view, window.Past);
        SlotCeiling[] ceilings = Screening.Screen(Pair, view.Broadcast.InterferenceQueue, window.Floors);
        Audit?.Promise(view.Broadcast.Slot, window.Floors, ceilings);
        return new(new PairCeilings(Pair.Status(), ceilings, Screening.SilentBacklogs(Pair, window.CensusOffsets)));
    }

    public ValueTask<PairOpening> BeginRoundsAsync(PairView view)
    {
        Pair.Hear(view);
        return new(new PairOpening(Pair.Agent!.Begin(), Pair.Agent.Priority(), Pair.Status()));
    }

    public ValueTask<double> AnswerAsync(Tones atReceiver) => new(Pair.Agent!.Answer(atReceiver));

    public ValueTask<NextTone> DecideAsync(int round, BandTones heard) => new(Pair.Agent!.Decide(round, heard));

    /// <summary>Brings the pair to the view's slot, and audits the slots since the last time.</summary>
    protected Pair CatchUp(in PairView view, Broadcast[] past)
    {
        Audit?.Note(view);
        Audit?.Check(past);
        Pair.Hear(view);
        return Pair;
    }

    protected virtual Exception Missing() => new InvalidOperationException("The pair has not been started.");
}
