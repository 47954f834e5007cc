using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using static System.FormattableString;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// A rule for who sends: what a device bids, and how the bids are resolved at what cost on the air. One object serves
/// every pair of every run, so it keeps no state, and both methods are pure functions of their arguments.
/// </summary>
public abstract class Scheduler
{
    /// <summary>The value of the scenario key <c>scheduler</c>.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// Whether the eNB resolves the bids. Otherwise the radio medium does, and the eNB never sees them.
    /// </summary>
    public virtual bool IsCentralized => false;

    /// <summary>Whether pairs keep a weight CDF, for <see cref="Pair.WeightTail"/>.</summary>
    public virtual bool UsesCdf => false;

    /// <summary>
    /// Whether pairs read <see cref="Pair.ActivePairs"/>. Where pairs come and go, the eNB then broadcasts it.
    /// </summary>
    public virtual bool UsesActivePairs => false;

    /// <summary>Whether it is meant only for scenarios with a layout, or other gains between the pairs.</summary>
    public virtual bool NeedsLayout => false;

    /// <summary>
    /// Whether it chooses among several sub-channels, as a <see cref="MessageScheduler"/> and an
    /// <see cref="AllocationScheduler"/> can. Otherwise it refuses a scenario that has more than one.
    /// </summary>
    public virtual bool UsesSubchannels => false;

    /// <summary>Its parameters, which a scenario sets under <c>options</c>.</summary>
    public virtual IReadOnlyList<SchedulerOption> Options => [];

    internal virtual Contention Contention => IsCentralized ? Contention.Reports : Contention.Race;

    /// <summary>Whether it means to let several pairs send in a slot.</summary>
    internal bool PicksSeveral => this is LinkScheduler or MessageScheduler;

    /// <summary>Whether <c>control.sensing_dbm</c> limits whose signals a pair hears.</summary>
    internal virtual bool SensesCarrier => false;

    /// <summary>Whether it sends whatever Z is, and so cannot keep γ.</summary>
    internal virtual bool IgnoresPrice => false;

    internal bool IsBuiltIn => GetType().Assembly == typeof(Scheduler).Assembly;

    /// <summary>
    /// Whether it always finds the pair of largest weight, and so should reach the optimum of theory.
    /// </summary>
    internal virtual bool IsExact => false;

    /// <summary>Whether results give β, which the paper's bound on the uniform mapping needs.</summary>
    internal virtual bool ReportsWeightShare => false;

    /// <summary>What to change when collisions take most slots.</summary>
    public virtual string CollisionAdvice => "Use fewer pairs, or the scheduler cads-optimal or splitting.";

    /// <summary>Why this scheduler cannot run the scenario, with the key to change; null if it can.</summary>
    public virtual (string Key, string Message)? Objection(Scenario scenario) => null;

    /// <summary>The pair's bid in this slot, or <see cref="Bid.None"/>.</summary>
    public abstract Bid Bid(Pair pair, in Broadcast broadcast);

    /// <summary>
    /// Picks at most one of the bids. It may be called more than once for a slot; the last call counts.
    /// </summary>
    public abstract Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol);

    /// <summary>What runs under this name in a scenario.</summary>
    internal virtual Scheduler For(Scenario scenario) => this;

    /// <summary>Whether, under a tariff, a pair reports its W in place of the three values behind it.</summary>
    internal virtual bool ReportsWeight(Protocol protocol) => false;

    /// <summary>Only two forms can name a sub-channel, whatever another declares.</summary>
    internal bool ChoosesSubchannelsIn(Scenario scenario) =>
        For(scenario) is { UsesSubchannels: true } and (MessageScheduler or AllocationScheduler);

    /// <summary>Like <see cref="Objection"/>, for every scheduler of a form.</summary>
    internal virtual (string Key, string Message)? ObjectionOfForm(Scenario scenario) => null;

    /// <summary>
    /// The objection of every scheduler that may use all M mini-slots. Under a tariff a full slot is a result.
    /// </summary>
    private protected static (string Key, string Message)? ObjectToFullSlot(Scenario scenario)
    {
        double contention = scenario.MiniSlots * scenario.Tau;
        return contention < 1 || scenario.Control.Cost == ControlCost.Radio
            ? null
            : ("minislots", Invariant($"minislots × tau is {scenario.MiniSlots} × {scenario.Tau:G6} = {contention:G6}, ")
                + "which leaves no time for data. Lower minislots or tau until their product is below 1.");
    }
}
