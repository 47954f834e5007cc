namespace D2DActors.Grains.Nodes;

/// <summary>
/// Orleans activates a grain that it has collected without its state. The run must then roll back, not carry on from
/// zero.
/// </summary>
[GenerateSerializer]
internal sealed class BlankGrainException(string who) : Exception($"{who} of this run has lost its state.");
