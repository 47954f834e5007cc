using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using D2DActors.Grains.Nodes;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Finds a leaf's highest ceilings for a window. The pairs are called in groups that double, and each group gets the
/// floors that the earlier ones left, so later pairs skip nearly every slot and no floor has to be guessed.
/// </summary>
internal static class Screener
{
    [SuppressMessage("Reliability", "CA2012", Justification = Members.AwaitedOnce)]
    public static async Task<Census> FillAsync(TopCeilings top, Members members, SlotStart start, Broadcast[] past)
    {
        ValueTask<PairCeilings>[] pending = ArrayPool<ValueTask<PairCeilings>>.Shared.Rent(members.Count);
        Census census = default;
        for (int first = 0, end; first < members.Count; first = end)
        {
            end = Math.Min(members.Count, Math.Max(top.Depth, 2 * first));
            double[] floors = top.Floors();
            for (int member = first; member < end; member++)
            {
                pending[member] = members.Call(member).ScreenAsync(members.ViewOf(member, start), past, floors);
            }

            for (int member = first; member < end; member++)
            {
                PairCeilings reply = await pending[member];
                census += Census.Of(reply.Now);
                foreach (SlotCeiling ceiling in reply.Ceilings)
                {
                    top.Offer(ceiling, member);
                }
            }
        }

        ArrayPool<ValueTask<PairCeilings>>.Shared.Return(pending, clearArray: true);
        return census;
    }
}
