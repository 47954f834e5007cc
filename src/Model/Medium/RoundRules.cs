using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// What both engines do alike in the rounds of a <see cref="MessageScheduler"/>: the turns and the counts.
/// </summary>
internal sealed class RoundRules
{
    private readonly Protocol _protocol;
    private readonly PairOrder _order;
    private readonly ControlChannel _air;

    public RoundRules(Scenario scenario)
    {
        _protocol = Protocol.Of(scenario);
        _order = PairOrder.Of(scenario);
        _air = new ControlChannel(_protocol);
        var scheduler = (MessageScheduler)_protocol.Scheduler;
        (Rounds, TakesTurns) = (scheduler.CheckedRounds(_protocol), scheduler.TakesTurns);
    }

    public int Rounds { get; }

    public bool TakesTurns { get; }

    public void Open(in Broadcast broadcast)
    {
        _air.Open(broadcast);
        _air.BroadcastPrice();
    }

    public void CountRound(ReadOnlySpan<double> tones, ReadOnlySpan<double> answers)
    {
        _air.CountProbe();
        _air.CountSignals(tones.Length - tones.Count(0.0) + answers.Length - answers.Count(0.0));
    }

    /// <summary>The places of the pairs that sent a tone, in the order of their turns.</summary>
    public int[] Turns(double[] tones, double[] priorities) =>
    [
        .. Enumerable.Range(0, tones.Length)
            .Where(place => tones[place] > 0)
            .OrderByDescending(place => priorities[place])
            .ThenBy(_order.PairAt),
    ];

    /// <summary>The airtime and the counts. The medium decides the rest when it carries the data.</summary>
    public Outcome Close() => _air.Close(MessageScheduler.Airtime(Rounds, _protocol));
}
