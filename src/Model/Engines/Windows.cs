using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Engines;

/// <summary>How a run is cut into windows of lookahead. None of it affects the result.</summary>
internal sealed class Windows
{
    /// <summary>Below this, screening costs about what it saves.</summary>
    private const int LeastPairs = 32;

    private const int MaxDepth = 256;
    private const int SpareDepth = 4;

    /// <summary>Pairs times samples that one call may spend on learning: a fraction of a second.</summary>
    private const long MaxSamplesPerCall = 1 << 22;

    private readonly Protocol _protocol;
    private readonly int _censusStride;

    /// <param name="scenario">The run's settings.</param>
    /// <param name="requested">The longest window that the user wants; null picks one.</param>
    public Windows(Scenario scenario, int? requested)
    {
        _protocol = Protocol.Of(scenario);
        _censusStride = Census.Stride(scenario);
        Contenders = (_protocol.Scheduler as ILookahead)?.Contenders(_protocol) ?? 0;
        int picked = scenario.Pairs >= Math.Max(LeastPairs, 2 * Contenders) ? Census.MaxStride : 1;
        Length = _protocol.Scheduler is ILookahead ? Math.Min(requested ?? picked, _censusStride) : 1;
    }

    /// <summary>The longest window; 1 is lockstep.</summary>
    public int Length { get; }

    public int Contenders { get; }

    /// <summary>A window ends at a census, which calls every pair anyway, and at a new CDF, which voids its bounds.</summary>
    public int LengthAt(long slot, long? endSlot)
    {
        long nextCensus = ((slot / _censusStride) + 1) * _censusStride;
        long nextCdf = _protocol.LearnsCdf ? _protocol.Refreshes.NextAfter(slot) : long.MaxValue;
        long end = Math.Min(Math.Min(nextCensus, nextCdf), endSlot ?? long.MaxValue);
        return (int)Math.Min(Length, end - slot);
    }

    /// <summary>
    /// Whether the pairs take in so many samples at the start of this slot that one call should not wait for them all.
    /// </summary>
    public bool StartsWithLongLearning(long slot) =>
        _protocol.LearnsCdf && _protocol.Pairs * _protocol.Refreshes.SamplesTakenAt(slot) >= MaxSamplesPerCall;

    /// <summary>How many ceilings a group of pairs keeps for a slot: its share of the contenders, and three deviations more.</summary>
    public int DepthFor(int pairs)
    {
        double share = (double)Contenders * pairs / _protocol.Pairs;
        return (int)Math.Min(share + (3 * Math.Sqrt(share)) + SpareDepth, Math.Min(pairs + 1, MaxDepth));
    }
}
