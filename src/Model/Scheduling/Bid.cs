namespace D2DActors.Model.Scheduling;

/// <summary>What a pair does to contend in one slot.</summary>
/// <param name="Pair">The bidder's <see cref="Nodes.Pair.Index"/>.</param>
/// <param name="Priority">Higher is stronger. Bids are looked up by it.</param>
/// <param name="Detail">Anything else that the scheduler needs to resolve the bid.</param>
public readonly record struct Bid(int Pair, double Priority, double Detail = 0)
{
    /// <summary>The pair stays silent.</summary>
    public static Bid None => new(Outcome.Nobody, double.NegativeInfinity);

    public bool IsNone => Priority == double.NegativeInfinity;
}
