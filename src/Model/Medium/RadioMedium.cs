using System.Runtime.InteropServices;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Stands between what the pairs intend and what they achieve. Given who sends, it works out what each link carries
/// and what the eNB receives.
/// </summary>
internal sealed class RadioMedium
{
    private readonly List<Transmission> _transmissions = [];

    /// <param name="state">What <see cref="Save"/> gave, or null to start at slot 0.</param>
    public RadioMedium(byte[]? state) => State.Read(state, Read);

    /// <summary>Those of the latest slot, in the order of their pairs.</summary>
    public ReadOnlySpan<Transmission> Transmissions => CollectionsMarshal.AsSpan(_transmissions);

    /// <summary>The sum of P·g over the latest slot's senders, as in the paper's equation (17).</summary>
    public double Interference { get; private set; }

    /// <summary>Carries the data of one slot.</summary>
    /// <param name="outcome">How contention ended.</param>
    /// <param name="senders">In the order of their pairs.</param>
    /// <returns>How the slot ended.</returns>
    public Outcome Carry(in Outcome outcome, ReadOnlySpan<Signal> senders)
    {
        _transmissions.Clear();
        Interference = 0;
        foreach (ref readonly Signal sender in senders)
        {
            double capacity = outcome.Airtime * sender.Rate;
            double delivered = Math.Min(sender.Backlog, capacity);
            _transmissions.Add(new Transmission(sender.Bid.Pair, capacity, delivered, sender.Weight));
            Interference += sender.Interference;
        }

        return outcome;
    }

    /// <summary>Who sent last. The pairs of a checkpoint have already booked what they sent.</summary>
    public byte[] Save() => State.Write(writer =>
    {
        writer.Write(_transmissions.Count);
        _transmissions.ForEach(transmission => writer.Write(transmission.Pair));
    });

    private void Read(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            _transmissions.Add(default(Transmission) with { Pair = reader.ReadInt32() });
        }
    }
}
