using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using D2DActors.Grains.Nodes;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;

namespace D2DActors.Grains.Barriers;

/// <summary>
/// Draws up a leaf's shortlist for a window. The pairs are called in waves that double, and each wave gets the floors
/// that the earlier ones left, so later pairs skip nearly every slot and no floor has to be guessed.
/// </summary>
internal static class Screener
{
    [SuppressMessage("Reliability", "CA2012", Justification = "Each call is awaited once; a Task per pair would double the cost.")]
    public static async Task<Census> FillAsync(Shortlist shortlist, Members members, Broadcast broadcast)
    {
        ValueTask<Outlook>[] pending = ArrayPool<ValueTask<Outlook>>.Shared.Rent(members.Count);
        Census census = default;
        for (int first = 0, end; first < members.Count; first = end)
        {
            end = Math.Min(members.Count, Math.Max(shortlist.Depth, 2 * first));
            double[] floors = shortlist.Floors();
            for (int member = first; member < end; member++)
            {
                pending[member] = members.Call(member).ScreenAsync(broadcast, floors);
            }

            for (int member = first; member < end; member++)
            {
                Outlook outlook = await pending[member];
                census += Census.Of(outlook.Now);
                foreach (Chance chance in outlook.Chances)
                {
                    shortlist.Offer(chance, member);
                }
            }
        }

        ArrayPool<ValueTask<Outlook>>.Shared.Return(pending, clearArray: true);
        return census;
    }
}
