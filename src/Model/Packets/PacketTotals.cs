using System.Numerics;
using D2DActors.Model.Results;

namespace D2DActors.Model.Packets;

/// <summary>
/// What became of the packets of some pairs since measuring began. Totals add up exactly, in any order.
/// </summary>
internal sealed class PacketTotals
{
    /// <summary>
    /// Delays under 2⁸ slots are counted exactly. Longer ones keep their 8 leading bits, so within 0.4%.
    /// </summary>
    private const int KeptBits = 8;

    private Histogram? _delays;

    private decimal _delaySum;

    public long Offered { get; set; }

    /// <summary>Dropped by a full buffer.</summary>
    public long Overflowed { get; set; }

    /// <summary>Dropped because their pair left.</summary>
    public long Abandoned { get; set; }

    /// <summary>Still in a buffer when the totals were closed.</summary>
    public long Buffered { get; set; }

    public long Delivered { get; private set; }

    /// <summary>Not delivered by their deadline, whatever became of them afterwards.</summary>
    public long Late { get; set; }

    public static PacketTotals Sum(IEnumerable<PacketTotals> parts)
    {
        var sum = new PacketTotals();
        foreach (PacketTotals part in parts)
        {
            sum.Add(part);
        }

        return sum;
    }

    public static PacketTotals Of(byte[] written)
    {
        var totals = new PacketTotals();
        using var reader = new BinaryReader(new MemoryStream(written));
        totals.Read(reader);
        return totals;
    }

    public void Deliver(long delay, bool isLate)
    {
        Delivered++;
        Late += isLate ? 1 : 0;
        _delaySum += delay;
        (_delays ??= new Histogram()).Add(Round(delay));
    }

    public void Add(PacketTotals other)
    {
        Offered += other.Offered;
        Overflowed += other.Overflowed;
        Abandoned += other.Abandoned;
        Buffered += other.Buffered;
        Delivered += other.Delivered;
        Late += other.Late;
        _delaySum += other._delaySum;
        (_delays ??= new Histogram()).Add(other._delays);
    }

    public PacketResult ToResult() => new()
    {
        Offered = Offered,
        Delivered = Delivered,
        Dropped = Overflowed + Abandoned,
        Late = Late,
        DelaySlots = _delays?.ToDistribution((double)_delaySum / Delivered, unit: 1),
    };

    public void Write(BinaryWriter writer)
    {
        Array.ForEach([Offered, Overflowed, Abandoned, Buffered, Delivered, Late], writer.Write7BitEncodedInt64);
        writer.Write(_delaySum);
        (_delays ?? new Histogram()).Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        Offered = reader.Read7BitEncodedInt64();
        Overflowed = reader.Read7BitEncodedInt64();
        Abandoned = reader.Read7BitEncodedInt64();
        Buffered = reader.Read7BitEncodedInt64();
        Delivered = reader.Read7BitEncodedInt64();
        Late = reader.Read7BitEncodedInt64();
        _delaySum = reader.ReadDecimal();
        _delays = Histogram.Read(reader);
    }

    /// <summary>To the middle of the delays that share its leading bits.</summary>
    private static long Round(long delay)
    {
        int droppedBits = BitOperations.Log2((ulong)delay) + 1 - KeptBits;
        return droppedBits <= 0 ? delay : (delay >> droppedBits << droppedBits) + (1L << (droppedBits - 1));
    }
}
