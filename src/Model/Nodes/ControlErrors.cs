using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>
/// Decides which control messages are lost. Each decision is an addressed draw, so every part of an engine that asks
/// gets the same answer, and lookahead can ask in advance.
/// </summary>
internal sealed class ControlErrors(long seed, Control control)
{
    public double ReportLoss { get; } = control.ReportLoss;

    public double DownlinkLoss { get; } = control.DownlinkLoss;

    public double SignalMiss { get; } = control.SignalMiss;

    public bool LosesReport(int pair, long slot) =>
        ReportLoss > 0 && Draws(pair, Purpose.ReportLoss).Uniform(slot) < ReportLoss;

    /// <summary>The slot's first message of the eNB: Z, or the grant.</summary>
    public bool MissesDownlink(int pair, long slot) =>
        DownlinkLoss > 0 && Draws(pair, Purpose.DownlinkLoss).Uniform(slot) < DownlinkLoss;

    /// <summary>Whether the pair hears all of the eNB's first answers in a slot.</summary>
    public bool HearsAnswers(int pair, long slot, int answers) =>
        DownlinkLoss == 0
        || Draws(pair, Purpose.DownlinkLoss).Branch(0).Uniform(slot) < Math.Pow(1 - DownlinkLoss, answers);

    /// <summary>
    /// Whether a pair misses every one of the first signals that reach it in a slot. That it misses k of them has
    /// probability pᵏ, so one draw decides for every k.
    /// </summary>
    public bool MissesAll(int listener, long slot, int signals) =>
        signals == 0 || (SignalMiss > 0 && MissDraws(listener).Uniform(slot) < Math.Pow(SignalMiss, signals));

    /// <summary>Finds the slots from <paramref name="first"/> in which the pair may miss the first signal.</summary>
    /// <returns>How many offsets from the first slot were written.</returns>
    public int FindFirstMisses(int listener, long first, Span<int> offsets) =>
        MissDraws(listener).FindAtMost(SignalMiss, first, offsets);

    /// <summary>Whether the eNB misses a pair's signal in one probe.</summary>
    public bool EnbMisses(int pair, long slot, int probe) =>
        SignalMiss > 0 && MissDraws(pair).Branch(probe).Uniform(slot) < SignalMiss;

    /// <summary>Whether a pair misses another's tone in one mini-slot.</summary>
    public bool MissesTone(int listener, int source, long slot, int miniSlot) =>
        MissDraws(listener).Branch(miniSlot).Branch(source).Uniform(slot) < SignalMiss;

    private DrawStream MissDraws(int pair) => Draws(pair, Purpose.SignalMiss);

    private DrawStream Draws(int pair, Purpose purpose) => new(seed, pair, purpose);
}
