using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// A distributed scheduler at the level of messages. Each pair has a <see cref="PairAgent"/> with its own state, the
/// pairs exchange tones for some rounds, and any number of them may then send. The medium counts the tones.
/// </summary>
/// <remarks>
/// A round takes two mini-slots. In the first, senders send tones, and the other pairs' receivers hear them. In the
/// second, the receivers of those senders answer, and the other pairs' senders hear that. Then every pair decides.
/// Without a layout every tone is heard at the power that it was sent with, and two senders of data collide.
/// </remarks>
public abstract class MessageScheduler : Scheduler
{
    /// <summary>A pair draws one of 256 streams, so a scheduler can draw in every round.</summary>
    private const int MaxRounds = 256;

    public sealed override bool IsCentralized => false;

    /// <summary>
    /// Whether the pairs decide one by one, by falling <see cref="PairAgent.Priority"/>. Only those that sent a tone
    /// decide, and each hears just the tones of the pairs that decided before it and went on.
    /// </summary>
    public virtual bool TakesTurns => false;

    internal override Contention Contention => Contention.Signals;

    /// <summary>The rounds of every slot, from 0 to 256.</summary>
    public abstract int Rounds(Protocol protocol);

    /// <summary>
    /// Under <c>control.cost: radio</c>, a pair measures its own link and exchanges that and Q between its two devices
    /// once in so many slots. In between, its agent is given the old values.
    /// </summary>
    public virtual int ExchangeEvery(Protocol protocol) => 1;

    /// <summary>A new agent, for a pair that starts or joins.</summary>
    public abstract PairAgent CreateAgent(Protocol protocol);

    /// <summary>Not used in this form.</summary>
    public sealed override Bid Bid(Pair pair, in Broadcast broadcast) => throw NoBids();

    /// <summary>Not used in this form.</summary>
    public sealed override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) => throw NoBids();

    internal static double Airtime(int rounds, Protocol protocol) => 1 - (2 * rounds * protocol.Tau);

    internal int CheckedRounds(Protocol protocol)
    {
        int rounds = SchedulerException.Guard(this, slot: 0, protocol, Rounds);
        return rounds is >= 0 and <= MaxRounds
            ? rounds
            : throw new SchedulerException($"The scheduler '{Name}' asks for {rounds} rounds. "
                + $"It can have from 0 to {MaxRounds}.");
    }

    internal int CheckedExchangeEvery(Protocol protocol) =>
        SchedulerException.Guard(this, slot: 0, protocol, ExchangeEvery) is > 0 and int slots
            ? slots
            : throw new SchedulerException($"{nameof(ExchangeEvery)} of the scheduler '{Name}' must be 1 or more.");

    internal override (string Key, string Message)? ObjectionOfForm(Scenario scenario)
    {
        Protocol protocol = Setup.Of(scenario).Protocol;
        int rounds = CheckedRounds(protocol);
        return Airtime(rounds, protocol) > 0 || protocol.HasTariff
            ? null
            : ("tau", $"The {rounds} rounds of {Name} take two mini-slots each, "
                + "which leaves no time for data. Lower tau.");
    }

    private NotSupportedException NoBids() => new($"The scheduler '{Name}' works through its agents, and has no bids.");
}
