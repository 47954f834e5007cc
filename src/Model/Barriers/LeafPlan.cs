using D2DActors.Model.Lookahead;
using D2DActors.Model.Observing;

namespace D2DActors.Model.Barriers;

/// <summary>
/// What a leaf learns by screening its pairs for a window: the highest ceilings of each slot, and the backlog that each
/// pair will have at the window's later censuses if it does not send. So a census calls only the pairs that have sent.
/// </summary>
/// <param name="top">Empty, but for its floor.</param>
/// <param name="censusOffsets">The censuses after the window's first slot.</param>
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
    public async ValueTask<WindowCeilings> ScreenAsync(Pause pause)
    {
        Census census = default;
        for (int first = 0, end; first < members.Count; first = end)
        {
            end = Math.Min(members.Count, Math.Max(top.Depth, 2 * first));
            var window = new ScreenedWindow(pause.Past, top.Floors(), censusOffsets);
            await Members.CallAsync(
                end - first,
                number => members.Call(first + number).ScreenAsync(members.ViewOf(first + number, pause.Next), window),
                (number, reply) => census += Take(first + number, reply));
        }

        return new WindowCeilings(top.Ceilings, census);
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

    private Census Take(int member, in PairCeilings reply)
    {
        reply.SilentBacklogs.CopyTo(_silentBacklogs, member * censusOffsets.Length);
        foreach (SlotCeiling ceiling in reply.Ceilings)
        {
            top.Offer(ceiling, member);
        }

        return Census.Of(reply.Now);
    }
}
