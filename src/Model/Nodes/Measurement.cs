namespace D2DActors.Model.Nodes;

/// <summary>The three values of a pair in one slot, which are also those of its report.</summary>
/// <param name="Backlog">Q.</param>
/// <param name="Rate">ln(1 + P·h): R when it sends alone, had it the whole band and no highest SINR.</param>
/// <param name="Interference">P·g.</param>
internal readonly record struct Measurement(double Backlog, double Rate, double Interference);
