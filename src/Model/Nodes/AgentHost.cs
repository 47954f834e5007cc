using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>A pair's first tone in a slot, and its turn.</summary>
internal readonly record struct OpeningTone(double Power, double Priority);

/// <summary>
/// Runs one pair's <see cref="PairAgent"/>: it calls it only while the pair is on, and checks what it gives.
/// </summary>
internal sealed class AgentHost(MessageScheduler scheduler, Pair pair)
{
    private readonly int _rounds = scheduler.CheckedRounds(pair.Protocol);
    private PairAgent? _agent;

    private PairAgent Agent => _agent ??= scheduler.CreateAgent(pair.Protocol);

    private bool TakesPart => pair.Device!.TakesPart;

    public OpeningTone Begin(in PairView view)
    {
        pair.Hear(view);
        double power = Tone(0, static (agent, own, _) => agent.Begin(own));
        double priority = TakesPart && scheduler.TakesTurns ? Call(0, static (agent, own, _) => agent.Priority(own)) : 0;
        return new OpeningTone(_rounds == 0 ? DataIfAllowed(power) : power, priority);
    }

    public double Answer(Tones atReceiver) => Tone(atReceiver, static (agent, own, heard) => agent.Answer(own, heard));

    /// <returns>The next tone; after the last round, 1 for data and 0 for none.</returns>
    public double Decide(int round, Tones atReceiver, Tones atSender)
    {
        double power = Tone(
            (round, atReceiver, atSender),
            static (agent, own, heard) => agent.Decide(own, heard.round, heard.atReceiver, heard.atSender));
        return round == _rounds - 1 ? DataIfAllowed(power) : power;
    }

    public void Sent(double delivered) => Run(delivered, static (agent, nats) => agent.Sent(nats));

    /// <summary>A pair that leaves forgets its state.</summary>
    public void Restart() => _agent = null;

    public void Write(BinaryWriter writer)
    {
        byte[] state = State.Write(own => Run(own, static (agent, to) => agent.Save(to)));
        writer.Write(state.Length);
        writer.Write(state);
    }

    public void Read(BinaryReader reader) => State.Read(reader.ReadBytes(reader.ReadInt32()), own =>
    {
        Run(own, static (agent, from) => agent.Load(from));
        if (own.HasMore())
        {
            throw new SchedulerException($"The agent of the scheduler '{scheduler.Name}' saves more than it loads.");
        }
    });

    private double DataIfAllowed(double power) => power > 0 && pair.Interference <= pair.Protocol.Nu ? 1 : 0;

    private double Tone<T>(T argument, Func<PairAgent, Pair, T, double> method)
    {
        double power = TakesPart ? Call(argument, method) : 0;
        return power >= 0 && double.IsFinite(power)
            ? power
            : throw new SchedulerException(
                FormattableString.Invariant($"The scheduler '{scheduler.Name}' gave a tone of power {power} ")
                + $"in slot {pair.Slot}. It must be finite, and 0 or more.");
    }

    private void Run<T>(T argument, Action<PairAgent, T> method) => Call((argument, method), static (agent, _, call) =>
    {
        call.method(agent, call.argument);
        return 0;
    });

    private double Call<T>(T argument, Func<PairAgent, Pair, T, double> method)
    {
        try
        {
            return method(Agent, pair, argument);
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(scheduler, exception, pair.Slot);
        }
    }
}
