using System.Diagnostics.CodeAnalysis;
using D2DActors.Model.Nodes;

namespace D2DActors.Model.Medium;

/// <summary>Gives each pair its view of a slot's start. The pairs must be asked for in their order.</summary>
/// <param name="broadcast">Opens the slot.</param>
/// <param name="lastTransmissions">Those of the slot before, in the order of their pairs.</param>
internal ref struct Views(in Broadcast broadcast, ReadOnlySpan<Transmission> lastTransmissions)
{
    private readonly PairView _ofSilentPair = new(broadcast);
    private ReadOnlySpan<Transmission> _remaining = lastTransmissions;
    private PairView _ofSender;

    /// <summary>The view is valid until the next call.</summary>
    [UnscopedRef]
    public ref readonly PairView Of(int pair)
    {
        if (_remaining.IsEmpty || _remaining[0].Pair != pair)
        {
            return ref _ofSilentPair;
        }

        _ofSender = _ofSilentPair with { Last = _remaining[0].Delivery };
        _remaining = _remaining[1..];
        return ref _ofSender;
    }
}
