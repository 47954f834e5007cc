namespace D2DActors.Model.Nodes;

/// <summary>All that reaches one pair at the start of a slot. It holds nothing of any other pair's link.</summary>
/// <param name="Last">Its own transmission in the slot before; null if it did not send.</param>
internal readonly record struct PairView(Broadcast Broadcast, Delivery? Last = null);

/// <summary>
/// What a sender books: the nats that it delivered, what the eNB received of it, and its share of full power.
/// </summary>
internal readonly record struct Delivery(double Nats, double Interference, double Power);
