namespace D2DActors.Model.Nodes;

/// <summary>All that reaches one pair at the start of a slot. It holds nothing of any other pair's link.</summary>
/// <param name="Broadcast">The eNB's.</param>
/// <param name="LastCapacity">What the pair's own link could carry in the slot before; null if it did not send.</param>
internal readonly record struct PairView(Broadcast Broadcast, double? LastCapacity = null);
