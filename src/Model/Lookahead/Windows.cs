using D2DActors.Model.Learning;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Lookahead;

/// <summary>How a run is cut into windows of lookahead. None of it affects the result.</summary>
internal sealed class Windows
{
    /// <summary>Below this, screening costs about what it saves.</summary>
    private const int LeastPairs = 32;

    private const int MaxDepth = 256;

    private readonly Protocol _protocol;
    private readonly int _censusStride;
    private readonly bool _learns;

    /// <param name="scenario">The run's settings.</param>
    /// <param name="requested">The longest window that the user wants; null picks one.</param>
    public Windows(Scenario scenario, int? requested)
    {
        _protocol = Protocol.Of(scenario);
        _censusStride = Census.Stride(scenario);
        _learns = _protocol.Scheduler.UsesCdf && scenario.Cdf == CdfSource.Learned;
        Contenders = (_protocol.Scheduler as ILookahead)?.Contenders(_protocol) ?? 0;
        int picked = scenario.Pairs >= Math.Max(LeastPairs, 2 * Contenders) ? Census.MaxStride : 1;
        Length = _protocol.Scheduler is ILookahead ? Math.Min(requested ?? picked, _censusStride) : 1;
    }

    /// <summary>The longest window; 1 is lockstep.</summary>
    public int Length { get; }

    public int Contenders { get; }

    /// <summary>A window ends at a census, which calls every pair anyway, and at a new CDF table, which voids the bounds on ranks.</summary>
    public int LengthAt(long slot, long? endSlot)
    {
        long end = Math.Min(slot + Length, ((slot / _censusStride) + 1) * _censusStride);
        end = Math.Min(end, _learns ? CdfLearner.NextRefresh(slot) : long.MaxValue);
        return (int)(Math.Min(end, endSlot ?? long.MaxValue) - slot);
    }

    /// <summary>How many ceilings a slot's shortlist of <paramref name="pairs"/> pairs keeps: their share of the contenders, and three deviations more.</summary>
    public int DepthFor(int pairs)
    {
        double share = (double)Contenders * pairs / _protocol.Pairs;
        return (int)Math.Min(share + (3 * Math.Sqrt(share)) + 4, Math.Min(pairs + 1, MaxDepth));
    }
}
