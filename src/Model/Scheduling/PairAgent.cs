using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// One pair's part of a <see cref="MessageScheduler"/>. It acts on its own pair and on the tones that reach it. It may
/// keep state in its fields, and must then override <see cref="Save"/> and <see cref="Load"/>.
/// </summary>
/// <remarks>
/// A tone's power is a multiple of the power of data, and 0 is silence. After the last round, any power above 0 means
/// that the pair sends data at its <see cref="DataPower"/>, unless it is then above ν.
/// </remarks>
public abstract class PairAgent
{
    /// <summary>
    /// The sub-channel of its tones and its data, and of the tones that it is given. Each slot starts at 0.
    /// </summary>
    public int Subchannel { get; protected set; }

    /// <summary>The share of full power at which it sends its data, above 0. Each slot starts at 1.</summary>
    public double DataPower { get; protected set; } = 1;

    internal BandTones Heard { get; set; }

    /// <summary>Starts a slot.</summary>
    /// <returns>The power of its sender's tone in the first round.</returns>
    public abstract double Begin(Pair pair);

    /// <summary>Called in each round in which its sender sent a tone.</summary>
    /// <param name="pair">Its own.</param>
    /// <param name="atReceiver">The tones of the other pairs' senders.</param>
    /// <returns>The power of its receiver's tone.</returns>
    public virtual double Answer(Pair pair, Tones atReceiver) => 0;

    /// <summary>Ends a round.</summary>
    /// <param name="pair">Its own.</param>
    /// <param name="round">From 0.</param>
    /// <param name="atReceiver">The tones of the other pairs' senders.</param>
    /// <param name="atSender">The tones of the other pairs' receivers.</param>
    /// <returns>The power of its sender's tone in the next round.</returns>
    public abstract double Decide(Pair pair, int round, Tones atReceiver, Tones atSender);

    /// <summary>
    /// Its turn in this slot, if the scheduler takes turns. The highest goes first, and the lowest index on a tie.
    /// </summary>
    public virtual double Priority(Pair pair) => 0;

    /// <summary>Called after a slot in which it sent, with the nats that it delivered; 0 after a collision.</summary>
    public virtual void Sent(double delivered)
    {
    }

    /// <summary>Writes all that it keeps from one slot to the next, for a checkpoint.</summary>
    public virtual void Save(BinaryWriter writer)
    {
    }

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    public virtual void Load(BinaryReader reader)
    {
    }

    internal void Reset() => (Subchannel, DataPower) = (0, 1);

    /// <summary>In <see cref="Decide"/>: what its two devices heard on any sub-channel in this round.</summary>
    protected (Tones AtReceiver, Tones AtSender) HeardOn(int subchannel) => Heard.On(subchannel);
}

/// <summary>
/// What a device hears in one mini-slot: each tone's power times the gain of its path, over the noise.
/// </summary>
/// <param name="Sum">Of all tones together.</param>
/// <param name="Strongest">Of the strongest one.</param>
public readonly record struct Tones(double Sum, double Strongest);
