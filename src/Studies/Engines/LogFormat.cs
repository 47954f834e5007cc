using D2DActors.Model.Engines;
using D2DActors.Model.Medium;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using static System.FormattableString;

namespace D2DActors.Studies.Engines;

/// <summary>What a <see cref="SlotLog"/> holds. Every line starts with its slot, and ends with a line feed.</summary>
/// <param name="Name">What messages call the log.</param>
internal sealed record LogFormat(string Name, string Header, Func<Batch, IEnumerable<(long Slot, string Line)>> Rows)
{
    /// <summary>--sender-log: a row for each sender of each slot.</summary>
    public static LogFormat OfSenders { get; } = new(
        "sender log",
        "slot,phase,pair,subchannel,power,rate,delivered,interference\n",
        batch => batch.Senders.Select(sender => (sender.Slot, Line(sender))));

    /// <summary>--slot-log: a row for each slot.</summary>
    /// <param name="countsSenders">Adds a column, for runs in which several pairs can send at once.</param>
    public static LogFormat OfSlots(bool countsSenders = false) => new(
        "slot log",
        $"slot,phase,outcome,winner,signals,z,delivered,interference{(countsSenders ? ",senders" : "")}\n",
        batch => batch.Log.Select(slot => (slot.Slot, Line(slot, countsSenders))));

    private static string Line(SlotRecord slot, bool countsSenders)
    {
        string outcome = slot.Kind switch
        {
            OutcomeKind.Idle => "idle",
            OutcomeKind.Success => "success",
            OutcomeKind.DataCollision => "data_collision",
            OutcomeKind.UnusedGrant => "unused_grant",
            _ => "collision",
        };
        string senders = countsSenders ? Invariant($",{slot.Senders}") : "";
        int? winner = slot.Winner < 0 ? null : slot.Winner + 1;
        return Invariant($"{slot.Slot},{Phase(slot.IsMeasured)},{outcome},{winner},{slot.Signals},")
            + Invariant($"{slot.InterferenceQueue},{slot.Delivered},{slot.Interference}{senders}\n");
    }

    private static string Line(SenderRecord sender)
    {
        Transmission sent = sender.Sent;
        return Invariant($"{sender.Slot},{Phase(sender.IsMeasured)},{sent.Pair + 1},{sent.Subchannel + 1},")
            + Invariant($"{sent.Delivery.Power},{sent.Rate},{sent.Delivery.Nats},{sent.Delivery.Interference}\n");
    }

    private static string Phase(bool isMeasured) => isMeasured ? "measured" : "warmup";
}
