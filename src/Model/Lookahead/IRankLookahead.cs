using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>
/// Where bids go by rank, <see cref="ILookahead.LeastRate"/> is low, because it must allow for the smallest g. This
/// gives a far higher least rate for all slots but the few whose g is small.
/// </summary>
internal interface IRankLookahead
{
    /// <summary>
    /// In a slot with this P·g or more and a lower rate, the ceiling is at most the floor; null if unknown.
    /// </summary>
    (double Interference, double Rate)? LeastRateUnlessQuiet(Pair pair, double floor);
}
