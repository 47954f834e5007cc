using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// A barrier's part in the rounds of a message-level scheduler. Tones go down, each leaf works out what its own pairs
/// hear of them, and the pairs' next tones come back up. Arrays are by place.
/// </summary>
internal interface IRoundBarrier : IGrainWithStringKey
{
    Task<OpeningTones> BeginRoundsAsync(SlotStart start, bool takeCensus);

    /// <summary>The first mini-slot of a round.</summary>
    /// <returns>The receivers' answers.</returns>
    Task<NextTones> AnswerAsync(int round, SentTones tones);

    /// <summary>The second mini-slot of a round, after which all pairs decide together.</summary>
    /// <returns>The senders' next tones.</returns>
    Task<NextTones> DecideAsync(int round, SentTones answers);

    /// <summary>In place of <see cref="DecideAsync"/>: lets some pairs decide, one after the other.</summary>
    /// <param name="round">From 0.</param>
    /// <param name="places">In the order of their turns.</param>
    /// <param name="earlier">The pairs elsewhere that have gone on since this barrier's last turns.</param>
    Task<TakenTurns> TakeTurnsAsync(int round, [Immutable] int[] places, [Immutable] Joined[] earlier);

    /// <summary>The data.</summary>
    Task<SentData> SendAsync(SentTones senders);
}

/// <summary>The tones of the places from <paramref name="First"/>, and the total power of all pairs.</summary>
[GenerateSerializer, Immutable]
internal sealed record SentTones(int First, double[] Powers, double Total)
{
    public static SentTones Of(double[] powers) => new(0, powers, ToneSpan.Of(powers).Total);

    public ToneSpan AsSpan() => new(First, Powers, Total);

    public SentTones Slice((int First, int Count) places) =>
        new(places.First, Powers.AsSpan(places.First - First, places.Count).ToArray(), Total);
}

[GenerateSerializer, Immutable]
internal sealed record OpeningTones(double[] Powers, double[] Priorities, Census Census, CallCount Calls);

[GenerateSerializer, Immutable]
internal sealed record NextTones(double[] Powers, CallCount Calls);

/// <summary>The pairs that went on, in the order of their turns, and the next tone of each.</summary>
[GenerateSerializer, Immutable]
internal sealed record TakenTurns(Joined[] Joined, double[] Powers, CallCount Calls);

/// <summary>The pairs that send, and the interference at the receiver of each.</summary>
[GenerateSerializer, Immutable]
internal sealed record SentData(Signal[] Senders, double[] Interference, CallCount Calls);
