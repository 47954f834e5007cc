using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// A bid as the medium holds it, together with what follows if the pair sends. Only the bid reaches a scheduler.
/// </summary>
/// <param name="Bid">What the pair does to contend.</param>
/// <param name="Backlog">Q, the most that it can deliver.</param>
/// <param name="Rate">R, when it sends alone.</param>
/// <param name="Interference">P·g.</param>
/// <param name="Weight">W; 0 unless the pair is eligible.</param>
internal readonly record struct Signal(Bid Bid, double Backlog, double Rate, double Interference, double Weight);
