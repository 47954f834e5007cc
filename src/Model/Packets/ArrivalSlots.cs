namespace D2DActors.Model.Packets;

/// <summary>
/// The slots at which a pair's packets arrived, first in, first out. It keeps the gaps between them, seven bits to a
/// byte, so that 100,000 full buffers fit in memory.
/// </summary>
internal sealed class ArrivalSlots
{
    private const int BitsPerByte = 7;
    private const byte MoreFollows = 1 << BitsPerByte;

    private readonly Queue<byte> _gaps = [];
    private long _lastIn;
    private long _lastOut;

    public long Count { get; private set; }

    public void Enqueue(long slot)
    {
        long gap = slot - _lastIn;
        for (; gap >= MoreFollows; gap >>= BitsPerByte)
        {
            _gaps.Enqueue((byte)(gap | MoreFollows));
        }

        _gaps.Enqueue((byte)gap);
        _lastIn = slot;
        Count++;
    }

    public long Dequeue()
    {
        byte part = MoreFollows;
        for (int shift = 0; part >= MoreFollows; shift += BitsPerByte)
        {
            part = _gaps.Dequeue();
            _lastOut += (long)(part % MoreFollows) << shift;
        }

        Count--;
        return _lastOut;
    }

    /// <summary>How many arrived before a slot.</summary>
    public long CountBefore(long slot)
    {
        (long arrival, long count, int shift) = (_lastOut, 0, 0);
        foreach (byte part in _gaps)
        {
            arrival += (long)(part % MoreFollows) << shift;
            shift = part >= MoreFollows ? shift + BitsPerByte : 0;
            count += shift == 0 && arrival < slot ? 1 : 0;
        }

        return count;
    }

    public void Clear()
    {
        _gaps.Clear();
        (_lastOut, Count) = (_lastIn, 0);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_lastIn);
        writer.Write(_lastOut);
        writer.Write(Count);
        writer.Write(_gaps.Count);
        writer.Write(_gaps.ToArray());
    }

    public void Read(BinaryReader reader)
    {
        (_lastIn, _lastOut, Count) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        Array.ForEach(reader.ReadBytes(reader.ReadInt32()), _gaps.Enqueue);
    }
}
