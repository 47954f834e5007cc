namespace D2DActors.Grains.Placement;

/// <summary>
/// The keys of a run's grains. Each start, a rollback too, copies the scenario under a new random id, and that id is
/// the epoch in every key. So runs share a cluster untouched, and a straggler from before a fault reaches no live
/// grain.
/// </summary>
internal static class RunKeys
{
    /// <summary>64 bits tell runs apart, and a key is stored for every pair.</summary>
    private const int EpochDigits = 16;

    /// <summary>
    /// The key of a grain of which a silo has one for the run: the root or a branch barrier, or the eNB.
    /// </summary>
    public static string Single(SiloAddress silo, string copyId) => Pinned.Key(silo, copyId[^EpochDigits..]);

    /// <summary>The key of a pair, and of the leaf barrier whose first pair it is.</summary>
    public static string Pair(SiloAddress silo, string copyId, int index) => $"{Single(silo, copyId)}.{index}";
}
