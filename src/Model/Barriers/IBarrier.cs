using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Model.Barriers;

/// <summary>
/// Stands for a run of pairs: it passes a message to those that it concerns, and waits for their replies. A leaf calls
/// pairs, and a branch calls other barriers. On the actor engine each is a grain.
/// </summary>
internal interface IBarrier : IBidBarrier, IRoundBarrier
{
    /// <summary>The calls made below it since the last time.</summary>
    ValueTask<CallCount> DrainCallsAsync();
}

/// <summary>
/// Carries a slot's start down, and the strongest bids back up. With lookahead it calls only the pairs that can
/// matter, and says how strong the others could be, so the root can prove that they would change nothing.
/// </summary>
internal interface IBidBarrier
{
    /// <summary>Screens every pair for the window of <paramref name="slots"/> that starts now.</summary>
    /// <param name="floor">Lower ceilings need not be found.</param>
    ValueTask<WindowCeilings> PlanAsync(Pause pause, int slots, double floor);

    /// <summary>
    /// Fetches at least every bid of priority <paramref name="level"/> or more. It may be called again for a slot,
    /// with a lower level. Outside a planned window, the first call of a slot asks every pair.
    /// </summary>
    ValueTask<CollectedBids> CollectAsync(SlotStart start, double level, bool takeCensus);
}

/// <summary>
/// Carries tones down. Each leaf works out what its own pairs hear of them, and their next tones come back up, in the
/// order of their places.
/// </summary>
internal interface IRoundBarrier
{
    ValueTask<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus);

    /// <summary>The first mini-slot of a round, which the receivers answer.</summary>
    ValueTask<SentTones> AnswerAsync(int round, SentTones tones);

    /// <summary>The second mini-slot of a round, after which all pairs decide together on their next tone.</summary>
    ValueTask<SentTones> DecideAsync(int round, SentTones answers);

    /// <summary>In place of <see cref="DecideAsync"/>: lets some pairs decide, in the order given.</summary>
    /// <param name="earlier">The pairs elsewhere that have gone on since this barrier's last turns.</param>
    /// <returns>Those of them that go on.</returns>
    ValueTask<Joined[]> TakeTurnsAsync(int round, int[] places, Joined[] earlier);

    /// <summary>After the last round, the pairs that mean to send.</summary>
    ValueTask<Sender[]> ListSendersAsync();

    /// <inheritdoc cref="BandHearing.InterferenceTo"/>
    ValueTask<double[]> HearDataAsync(SentTones data);
}

/// <summary>What the pairs need to catch up with the start of a slot.</summary>
/// <param name="Past">The broadcasts since the last window began, for the audit of its ceilings.</param>
internal sealed record Pause(SlotStart Next, Broadcast[] Past);

/// <param name="Ceilings">For each slot of the window, the same number of highest ceilings, best first.</param>
/// <param name="Census">Of the window's first slot.</param>
internal sealed record WindowCeilings(double[] Ceilings, Census Census);

/// <param name="Bidders">In the order of their pairs.</param>
/// <param name="Unheard">No other pair's bid is stronger than this; −∞ if no other pair bids.</param>
/// <param name="Census">Complete only if it was asked for.</param>
internal sealed record CollectedBids(PairStatus[] Bidders, double Unheard, Census Census);

/// <param name="Turns">That of each tone's pair.</param>
internal sealed record OpeningTones(SentTones Sent, Turn[] Turns, Census Census);

/// <summary>A pair that took its turn and went on: its two tones in this round, and its next.</summary>
internal readonly record struct Joined(Tone Tone, Tone Answer, Tone Next);
