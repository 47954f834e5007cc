using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Nodes;

/// <summary>
/// A bid as the radio medium holds it, sealed together with what follows if it wins. Only the bid reaches
/// a scheduler. The eNB hears the winner's interference, and reads whole signals only as the centralized scheduler's reports.
/// </summary>
internal readonly record struct Signal(Bid Bid, double Backlog, double Rate, double Interference, double Weight)
{
    public static Signal Of(Pair pair, Bid bid) => new(bid, pair.Backlog, pair.Rate, pair.Interference, pair.IsEligible ? pair.Weight : 0);
}
