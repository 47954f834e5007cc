namespace D2DActors.Model.Nodes;

/// <summary>The three values of a pair in one slot, which are also those of its report.</summary>
/// <param name="Backlog">Q.</param>
/// <param name="Rate">R, when it sends alone.</param>
/// <param name="Interference">P·g.</param>
internal readonly record struct Measurement(double Backlog, double Rate, double Interference)
{
    /// <summary>W = Q·R − Z·P·g, the paper's equation (21).</summary>
    public double WeightAt(double price) => (Backlog * Rate) - (price * Interference);
}
