using D2DActors.Grains.Barriers;
using D2DActors.Grains.Placement;
using D2DActors.Model.Engines;

namespace D2DActors.Grains.Runs;

/// <summary>
/// Where a run's barriers go. Each silo gets an equal, contiguous share of the pairs, cut into leaves. The root is on
/// the first silo and calls that silo's leaves itself; every other silo with several leaves has a branch above them.
/// </summary>
internal sealed class BarrierTree
{
    /// <summary>Smaller leaves cost more calls than their parallelism gains.</summary>
    private const int LeastLeafPairs = 256;

    private const int LeavesPerSilo = 8;

    public BarrierTree(int pairs, SiloAddress[] silos, string copyId)
    {
        RootKey = RunKeys.Single(silos[0], copyId);
        foreach (((int first, int count), SiloAddress silo) in Split(0, pairs, Math.Min(pairs, silos.Length)).Zip(silos))
        {
            int leafPairs = Math.Clamp(count / LeavesPerSilo, LeastLeafPairs, CheckpointPieces.MaxPairsPerPiece);
            BarrierSpan[] leaves = [.. Split(first, count, (count + leafPairs - 1) / leafPairs)
                .Select(leaf => new BarrierSpan(
                    RunKeys.Pair(silo, copyId, leaf.First), leaf.First, leaf.Count, IsLeaf: true))];
            Leaves.AddRange(leaves);
            if (first == 0 || leaves.Length == 1)
            {
                RootChildren.AddRange(leaves);
            }
            else
            {
                RootChildren.Add(new BarrierSpan(RunKeys.Single(silo, copyId), first, count, IsLeaf: false));
                Branches.Add((RootChildren[^1].Key, leaves));
            }
        }
    }

    public string RootKey { get; }

    public List<BarrierSpan> RootChildren { get; } = [];

    public List<(string Key, BarrierSpan[] Leaves)> Branches { get; } = [];

    /// <summary>In the order of their pairs.</summary>
    public List<BarrierSpan> Leaves { get; } = [];

    /// <summary>Cuts a run of places into parts whose sizes differ by one at most.</summary>
    private static IEnumerable<(int First, int Count)> Split(int first, long count, int parts)
    {
        int StartOf(int part) => first + (int)(count * part / parts);
        return Enumerable.Range(0, parts).Select(part => (StartOf(part), StartOf(part + 1) - StartOf(part)));
    }
}
