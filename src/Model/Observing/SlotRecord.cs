using D2DActors.Model.Medium;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>One row of the slot log.</summary>
/// <param name="Slot">From 0.</param>
/// <param name="IsMeasured">False in the warm-up.</param>
/// <param name="Kind">How the slot ended.</param>
/// <param name="Winner">From 0; −1 unless just one pair sent.</param>
/// <param name="Signals">Contention signals on the air.</param>
/// <param name="Delivered">By all senders.</param>
/// <param name="Interference">What the eNB received.</param>
/// <param name="InterferenceQueue">Z at the slot's start.</param>
/// <param name="Senders">How many pairs sent data.</param>
internal readonly record struct SlotRecord(
    long Slot,
    bool IsMeasured,
    OutcomeKind Kind,
    int Winner,
    long Signals,
    double Delivered,
    double Interference,
    double InterferenceQueue,
    int Senders = 0);

/// <summary>One row of the sender log.</summary>
internal readonly record struct SenderRecord(long Slot, bool IsMeasured, Transmission Sent)
{
    /// <summary>A batch ends once it holds so many, and no reply holds more, which keeps it near a megabyte.</summary>
    public const int BatchSize = 16_384;

    public static void AddAll(List<SenderRecord> log, in SlotRecord slot, ReadOnlySpan<Transmission> transmissions)
    {
        foreach (Transmission sent in transmissions)
        {
            log.Add(new SenderRecord(slot.Slot, slot.IsMeasured, sent));
        }
    }
}
