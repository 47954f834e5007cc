using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// A bid as the medium holds it, together with what follows if the pair sends. Only the bid reaches a distributed
/// scheduler.
/// </summary>
/// <param name="Bid">What the pair does to contend.</param>
/// <param name="Actual">Its link now, and the most that it can deliver.</param>
/// <param name="Known">What its bid rests on. A report may be old, or quantised.</param>
/// <param name="Weight">W; 0 unless the pair is eligible.</param>
/// <param name="Held">All the data that it holds, for the census.</param>
/// <param name="KeepsSilent">Whether it would leave a grant unused, because it has left or is now above ν.</param>
internal readonly record struct Signal(
    Bid Bid, Measurement Actual, Measurement Known, double Weight, double Held, bool KeepsSilent);
