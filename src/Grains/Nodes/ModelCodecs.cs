using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using D2DActors.Grains.Nodes;
using D2DActors.Model.Barriers;
using D2DActors.Model.Lookahead;
using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Scheduling;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.Configuration;
using Orleans.Serialization.WireProtocol;

[assembly: TypeManifestProvider(typeof(ModelCodecs))]

namespace D2DActors.Grains.Nodes;

/// <summary>
/// Tells Orleans how to send Model's messages, so that Model needs no Orleans attribute. None is changed once sent, so
/// none is copied. The formats are safe between silos because all run one build, and nothing is stored in them.
/// </summary>
internal sealed class ModelCodecs : TypeManifestProviderBase
{
    private static readonly Type[] Structs =
    [
        typeof(Broadcast), typeof(CallCount), typeof(Census), typeof(Delivery), typeof(Joined), typeof(Measurement),
        typeof(MissingBids), typeof(NextTone), typeof(Outcome), typeof(PairOpening), typeof(PairQueue),
        typeof(PairStatus), typeof(PairView), typeof(Sender), typeof(SenderRecord), typeof(SlotCeiling),
        typeof(SlotRecord), typeof(Tone), typeof(Tones), typeof(Turn),
    ];

    private static readonly Type[] Records =
    [
        typeof(BandTones), typeof(CollectedBids), typeof(Decision), typeof(OpeningTones), typeof(PairCeilings),
        typeof(Pause), typeof(ReportedGains), typeof(ScreenedWindow), typeof(SentTones), typeof(SlotStart),
        typeof(WindowCeilings),
    ];

    protected override void ConfigureInner(TypeManifestOptions options)
    {
        IEnumerable<Type> codecs = Structs.Select(type => typeof(BytesCodec<>).MakeGenericType(type))
            .Concat(Records.Select(type => typeof(RecordCodec<>).MakeGenericType(type)));
        options.Serializers.UnionWith(codecs);
        options.Copiers.UnionWith(codecs);
    }
}

/// <summary>Sends a plain struct as its bytes.</summary>
internal sealed class BytesCodec<T> : ShallowCopier<T>, IFieldCodec<T>
    where T : unmanaged
{
    public void WriteField<TBuffer>(ref Writer<TBuffer> writer, uint fieldIdDelta, Type? expectedType, T value)
        where TBuffer : IBufferWriter<byte>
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

/// <summary>Sends a record as the arguments of its constructor.</summary>
internal sealed class RecordCodec<T> : ShallowCopier<T>, IFieldCodec<T>
{
    private readonly ConstructorInfo _constructor = typeof(T).GetConstructors().Single();

    private PropertyInfo[] Parts =>
        field ??= [.. _constructor.GetParameters().Select(part => typeof(T).GetProperty(part.Name!)!)];

    public void WriteField<TBuffer>(
        ref Writer<TBuffer> writer, uint fieldIdDelta, Type? expectedType, [AllowNull] T value)
        where TBuffer : IBufferWriter<byte>
    {
        if (value is null)
        {
            ReferenceCodec.WriteNullReference(ref writer, fieldIdDelta);
            return;
        }

        ReferenceCodec.MarkValueField(writer.Session);
        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(T), WireType.TagDelimited);
        foreach (PropertyInfo part in Parts)
        {
            writer.Session.CodecProvider.GetCodec(part.PropertyType)
                .WriteField(ref writer, fieldIdDelta: 1, part.PropertyType, part.GetValue(value));
        }

        writer.WriteEndObject();
    }

    public T ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        if (field.IsReference)
        {
            return ReferenceCodec.ReadReference<T, TInput>(ref reader, field)!;
        }

        ReferenceCodec.MarkValueField(reader.Session);
        object?[] arguments = new object?[Parts.Length];
        for (int part = 0; part < arguments.Length; part++)
        {
            arguments[part] = reader.Session.CodecProvider.GetCodec(Parts[part].PropertyType)
                .ReadValue(ref reader, reader.ReadFieldHeader());
        }

        reader.ReadFieldHeader();
        return (T)_constructor.Invoke(arguments);
    }
}
