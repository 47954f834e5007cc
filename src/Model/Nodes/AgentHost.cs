using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>A pair's next tone, and the power of its data if that tone is its last.</summary>
internal readonly record struct NextTone(double Power, int Subchannel, double DataPower);

/// <summary>A pair's place in the order of the turns.</summary>
/// <param name="Stream">Under a tariff, the stream whose draw the priority is; null if it is none's.</param>
internal readonly record struct Turn(double Priority, byte? Stream);

/// <summary>
/// Runs one pair's <see cref="PairAgent"/>: calls it only while the pair is on, and checks what it gives.
/// </summary>
internal sealed class AgentHost(MessageScheduler scheduler, Pair pair)
{
    private PairAgent? _agent;

    /// <summary>The stream of the last priority that was a draw. It only shortens the search for the next.</summary>
    private byte _priorityStream;

    public NextTone Begin()
    {
        _agent?.Reset();
        return Next(Tone(0, static (agent, own, _) => agent.Begin(own)));
    }

    public Turn Priority()
    {
        if (!pair.TakesPart || !scheduler.TakesTurns)
        {
            return default;
        }

        double priority = Call(0, static (agent, own, _) => agent.Priority(own));
        return new Turn(priority, pair.Protocol.HasTariff ? StreamOf(priority) : null);
    }

    public double Answer(Tones atReceiver) => Tone(atReceiver, static (agent, own, heard) => agent.Answer(own, heard));

    public NextTone Decide(int round, in BandTones heard)
    {
        _agent?.Heard = heard;
        return Next(Tone(
            round, static (agent, own, now) => agent.Decide(own, now, agent.Heard.AtReceiver, agent.Heard.AtSender)));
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

    private byte? StreamOf(double priority)
    {
        for (int tried = 0; tried <= byte.MaxValue && priority is > 0 and < 1; tried++, _priorityStream++)
        {
            if (pair.Draw(_priorityStream) == priority)
            {
                return _priorityStream;
            }
        }

        return null;
    }

    private NextTone Next(double power)
    {
        // A pair that keeps silent may leave any power of data, but still listens on a sub-channel.
        (int subchannel, double dataPower) = (_agent?.Subchannel ?? 0, power > 0 ? _agent!.DataPower : 1);
        return (uint)subchannel < pair.Protocol.Subchannels && dataPower is > 0 and <= 1
            ? new NextTone(power, subchannel, dataPower)
            : throw new SchedulerException($"In slot {pair.Slot} the scheduler '{scheduler.Name}' failed: "
                + new Assignment(pair.Index, dataPower, subchannel).Problem(int.MaxValue, pair.Protocol.Subchannels));
    }

    private double Tone<T>(T argument, Func<PairAgent, Pair, T, double> method)
    {
        double power = pair.TakesPart ? Call(argument, method) : 0;
        return power >= 0 && double.IsFinite(power) ? power : throw BadTone(power);
    }

    private SchedulerException BadTone(double power) => new(
        FormattableString.Invariant($"The scheduler '{scheduler.Name}' gave a tone of power {power} ")
        + $"in slot {pair.Slot}. It must be finite, and 0 or more.");

    private void Run<T>(T argument, Action<PairAgent, T> method) => Call((argument, method), static (agent, _, call) =>
    {
        call.method(agent, call.argument);
        return 0;
    });

    private double Call<T>(T argument, Func<PairAgent, Pair, T, double> method)
    {
        try
        {
            return method(_agent ??= scheduler.CreateAgent(pair.Protocol), pair, argument);
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            throw SchedulerException.From(scheduler, exception, pair.Slot);
        }
    }
}
