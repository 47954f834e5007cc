using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using D2DActors.Grains.Nodes;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// What a leaf learns by screening its pairs for a window: the highest ceilings of each slot, and the backlog that each
/// pair will have at the window's later censuses if it does not send. So a census calls only the pairs that have sent.
/// </summary>
/// <param name="top">Empty, but for its floor.</param>
/// <param name="censusOffsets">The censuses after the window's first slot.</param>
/// <param name="members">The leaf's.</param>
internal sealed class LeafPlan(TopCeilings top, int[] censusOffsets, Members members)
{
    /// <summary>For each member in turn, its backlog at each census.</summary>
    private readonly double[] _silentBacklogs = new double[members.Count * censusOffsets.Length];

    public TopCeilings Top => top;

    /// <summary>The members that have sent since they were screened.</summary>
    public HashSet<int> Senders { get; } = [];

    /// <summary>
    /// The pairs are called in groups that double, and each group gets the floors that the earlier ones left. So the
    /// later pairs skip nearly every slot.
    /// </summary>
    /// <returns>The census of the window's first slot.</returns>
    [SuppressMessage("Reliability", "CA2012", Justification = Members.AwaitedOnce)]
    public async Task<Census> ScreenAsync(SlotStart start, Broadcast[] past)
    {
        ValueTask<PairCeilings>[] pending = ArrayPool<ValueTask<PairCeilings>>.Shared.Rent(members.Count);
        Census census = default;
        for (int first = 0, end; first < members.Count; first = end)
        {
            end = Math.Min(members.Count, Math.Max(top.Depth, 2 * first));
            var window = new ScreenedWindow(past, top.Floors(), censusOffsets);
            for (int member = first; member < end; member++)
            {
                pending[member] = members.Call(member).ScreenAsync(members.ViewOf(member, start), window);
            }

            for (int member = first; member < end; member++)
            {
                PairCeilings reply = await pending[member];
                census += Census.Of(reply.Now);
                reply.SilentBacklogs.CopyTo(_silentBacklogs, member * censusOffsets.Length);
                foreach (SlotCeiling ceiling in reply.Ceilings)
                {
                    top.Offer(ceiling, member);
                }
            }
        }

        ArrayPool<ValueTask<PairCeilings>>.Shared.Return(pending, clearArray: true);
        return census;
    }

    /// <summary>The census of a later slot, without the <see cref="Senders"/>.</summary>
    public Census CensusOfSilentPairs(long slot)
    {
        int number = Array.IndexOf(censusOffsets, (int)(slot - top.FirstSlot));
        Census census = default;
        for (int member = 0; member < members.Count; member++)
        {
            double backlog = Senders.Contains(member) ? 0 : _silentBacklogs[(member * censusOffsets.Length) + number];
            census += Census.OfBacklog(backlog);
        }

        return census;
    }
}
