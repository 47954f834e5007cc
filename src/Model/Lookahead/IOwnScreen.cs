using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>What holds for a pair over some slots.</summary>
/// <param name="Floor">A bid that is no higher need not be asked for.</param>
/// <param name="MaxBacklog">The pair's Q will be no more.</param>
/// <param name="MaxRho">Z/Q will be no more; null if that is not known.</param>
internal readonly record struct Assumptions(double Floor, double MaxBacklog, double? MaxRho = null);

/// <summary>For a scheduler that can rule out more slots than <see cref="ILookahead.LeastRate"/> does.</summary>
internal interface IOwnScreen
{
    /// <inheritdoc cref="Screening.FindCandidates"/>
    int FindCandidates(Pair pair, in Assumptions assumed, long first, Span<int> offsets);
}
