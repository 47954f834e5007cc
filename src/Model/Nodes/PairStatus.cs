using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>What the medium and the observer know of a pair in one slot. Only the bid reaches a scheduler.</summary>
/// <param name="Bid">What it does to contend. It names the pair even if that is nothing.</param>
/// <param name="Actual">Its link now, and the most that it can deliver.</param>
/// <param name="Known">What its bid rests on. A report may be old, or quantised.</param>
/// <param name="Weight">W; 0 unless the pair is eligible.</param>
/// <param name="Held">All the data that it holds, for the census.</param>
/// <param name="HasData">Whether it is on, and has something to send.</param>
internal readonly record struct PairStatus(
    Bid Bid, Measurement Actual, Measurement Known, double Weight, double Held, bool HasData)
{
    public int Pair => Bid.Pair;
}
