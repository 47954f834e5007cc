namespace D2DActors.Model.Nodes;

/// <summary>One pair's data in one slot, as the medium carried it.</summary>
/// <param name="Pair">From 0.</param>
/// <param name="Rate">What its link achieved beside the other senders; 0 in a collision.</param>
/// <param name="Capacity">The airtime times the rate.</param>
/// <param name="Delivered">The capacity, or the backlog if that was less.</param>
/// <param name="Weight">The pair's W.</param>
internal readonly record struct Transmission(int Pair, double Rate, double Capacity, double Delivered, double Weight);
