using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>
/// Lets the actor engine leave a pair uncalled in the slots that it cannot affect. It is optional: without it every
/// pair is called in every slot. The last slot's sender is always called, whatever its ceiling.
/// </summary>
public interface ILookahead
{
    /// <summary>About how many of the highest ceilings of a slot suffice to settle it. It affects speed only.</summary>
    int Contenders(Protocol protocol);

    /// <summary>
    /// A priority that the pair's bid in that slot cannot exceed, whatever happens until then; −∞ if it will not bid.
    /// A ceiling that is too high costs time. One that is too low gives wrong results.
    /// </summary>
    double Ceiling(in Prospect prospect);

    /// <summary>
    /// A rate R below which the ceiling is at most <paramref name="floor"/>. Such slots are skipped unseen, which is
    /// much faster.
    /// </summary>
    double LeastRate(Pair pair, double maxBacklog, double floor) => 0;
}
