using D2DActors.Model.Channels;

namespace D2DActors.Model.Observing;

/// <summary>
/// Sums over transmissions in which each pair has a factor of its own. The observer takes them from what the medium
/// carried, and the accounts from what each pair booked. They agree only if every pair booked its own, and all of it.
/// </summary>
internal readonly record struct SenderChecksum(ulong Transmissions, double Delivered)
{
    public SenderChecksum Add(int pair, long transmissions, double delivered)
    {
        ulong hash = DrawStream.Mix((ulong)pair + 1);
        double factor = 1 + ((double)hash / ulong.MaxValue);
        return new SenderChecksum(Transmissions + (hash * (ulong)transmissions), Delivered + (factor * delivered));
    }
}
