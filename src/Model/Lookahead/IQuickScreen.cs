using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>What the direct engine takes for granted over a block of slots. It checks them as it goes.</summary>
/// <param name="Floor">A pair whose bid is no higher need not be asked.</param>
/// <param name="MinBacklog">The pair's Q will be no less.</param>
/// <param name="MaxBacklog">The pair's Q will be no more.</param>
/// <param name="MaxPrice">Z will be no more.</param>
internal readonly record struct Assumptions(double Floor, double MinBacklog, double MaxBacklog, double MaxPrice);

/// <summary>
/// Lets the direct engine rule a pair out of a slot by one raw draw. It is coarser than <see cref="ILookahead"/>, whose
/// ceilings cost as much as the bids that they would spare in a plain loop.
/// </summary>
internal interface IQuickScreen
{
    /// <summary>Finds the slots from the pair's present one in which its bid may be above the floor.</summary>
    /// <returns>How many offsets from the present slot were written.</returns>
    int FindCandidates(Pair pair, in Assumptions assumed, Span<int> offsets);

    /// <summary>The highest bid of a pair that was not found.</summary>
    double HighestLeftOut(double floor) => floor;
}
