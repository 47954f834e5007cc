using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.WireProtocol;

namespace D2DActors.Grains.Nodes;

/// <summary>
/// Sends a plain struct as its bytes, so that Model needs no Orleans attribute. That is safe between silos because all
/// run one build, and it is never used for anything stored.
/// </summary>
internal abstract class BytesCodec<T> : ShallowCopier<T>, IFieldCodec<T>
    where T : unmanaged
{
    public void WriteField<TBufferWriter>(
        ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, T value)
        where TBufferWriter : IBufferWriter<byte>
    {
        ReferenceCodec.MarkValueField(writer.Session);
        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(T), WireType.LengthPrefixed);
        writer.WriteVarUInt32((uint)Unsafe.SizeOf<T>());
        writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
    }

    public T ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        ReferenceCodec.MarkValueField(reader.Session);
        if (reader.ReadVarUInt32() != Unsafe.SizeOf<T>())
        {
            throw new InvalidDataException($"A {typeof(T).Name} came from another build.");
        }

        T value = default;
        reader.ReadBytes(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }
}

[RegisterSerializer, RegisterCopier]
internal sealed class BroadcastCodec : BytesCodec<Broadcast>;

[RegisterSerializer, RegisterCopier]
internal sealed class CensusCodec : BytesCodec<Census>;

[RegisterSerializer, RegisterCopier]
internal sealed class SlotCeilingCodec : BytesCodec<SlotCeiling>;

[RegisterSerializer, RegisterCopier]
internal sealed class PairQueueCodec : BytesCodec<PairQueue>;

[RegisterSerializer, RegisterCopier]
internal sealed class SignalCodec : BytesCodec<Signal>;

[RegisterSerializer, RegisterCopier]
internal sealed class SlotRecordCodec : BytesCodec<SlotRecord>;

[RegisterSerializer, RegisterCopier]
internal sealed class OutcomeCodec : BytesCodec<Outcome>;

[RegisterSerializer, RegisterCopier]
internal sealed class MissingBidsCodec : BytesCodec<MissingBids>;

[RegisterSerializer, RegisterCopier]
internal sealed class PairViewCodec : BytesCodec<PairView>;

[RegisterSerializer, RegisterCopier]
internal sealed class TonesCodec : BytesCodec<Tones>;

[RegisterSerializer, RegisterCopier]
internal sealed class OpeningToneCodec : BytesCodec<OpeningTone>;

[RegisterSerializer, RegisterCopier]
internal sealed class JoinedCodec : BytesCodec<Joined>;
