using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using D2DActors.Grains.Copying;
using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Tests.Copying;

public sealed class ScenarioMessageTests
{
    private const BindingFlags AnyField = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly double[] AwkwardNumbers =
        [0.1 + 0.2, Math.PI, double.Epsilon, double.MaxValue, double.PositiveInfinity, 1e-300, -1.0 / 3];

    /// <summary>The values are made by reflection, so a property that is added later is tested too.</summary>
    [Fact]
    public void Every_property_of_a_scenario_survives_to_the_last_bit()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            var scenario = (Scenario)RandomValue(typeof(Scenario), new Random(seed));

            (ScenarioMessage message, List<LargePart> parts) = ScenarioMessage.Of("id", scenario);
            Scenario arrived = message.ToScenario(digest => Send(parts.First(part => part.Digest == digest)));

            Assert.Equal(Values(scenario), Values(arrived));
        }
    }

    /// <summary>A stored sweep holds a hash of these digests.</summary>
    [Fact]
    public void The_large_parts_keep_their_released_order_and_bytes()
    {
        Trace direct = new([1.0]), interference = new([2.0]);
        var scenario = new Scenario
        {
            Direct = new TraceChannel([direct]),
            Interference = new TraceChannel([interference]),
            Devices = [new Device("a", Weight: 0.5)],
        };

        List<LargePart> parts = ScenarioMessage.Of("", scenario).Parts;

        Assert.Equal([direct, interference], parts.SkipLast(1).Select(part => part.Content));
        Assert.Equal(
            """[{"Name":"a","DirectMean":null,"InterferenceMean":null,"Weight":0.5}]""",
            Encoding.UTF8.GetString(parts[^1].Bytes));
        Assert.Empty(ScenarioMessage.Of("", new Scenario()).Parts);
    }

    private static LargePart Send(LargePart part)
    {
        var whole = new Chunk(part.Digest, part.Kind, part.Bytes.Length, Offset: 0, part.Bytes.ToArray());
        return new ChunkJoiner(whole).Add(whole)!;
    }

    private static object RandomValue(Type type, Random random)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type switch
        {
            _ when type == typeof(double) => random.GetItems(AwkwardNumbers, 1)[0],
            _ when type == typeof(long) => random.NextInt64(),
            _ when type == typeof(int) => random.Next(),
            _ when type == typeof(bool) => random.Next(2) == 0,
            _ when type == typeof(string) => $"<γ>\"{random.Next()}",
            _ when type == typeof(Trace) => new Trace([random.NextDouble(), random.NextDouble()]),
            _ when type == typeof(ImmutableDictionary<string, string>) =>
                ImmutableDictionary<string, string>.Empty.Add($"Key{random.Next()}", $"<γ>\"{random.Next()}"),
            { IsEnum: true } => Enum.GetValues(type).GetValue(random.Next(Enum.GetValues(type).Length))!,
            { IsAbstract: true } => RandomValue(random.GetItems(SubtypesOf(type), 1)[0], random),
            { IsGenericType: true } when type.GetGenericTypeDefinition() == typeof(ImmutableArray<>) =>
                RandomList(type, random),
            _ => RandomRecord(type, random),
        };
    }

    private static Type[] SubtypesOf(Type type) =>
        [.. type.Assembly.GetTypes().Where(subtype => !subtype.IsAbstract && type.IsAssignableFrom(subtype))];

    private static object RandomList(Type type, Random random)
    {
        Type itemType = type.GenericTypeArguments[0];
        var items = Array.CreateInstance(itemType, 2);
        items.SetValue(RandomValue(itemType, random), 0);
        items.SetValue(RandomValue(itemType, random), 1);
        return Activator.CreateInstance(type, AnyField, null, [items], null)!;
    }

    private static object RandomRecord(Type type, Random random)
    {
        object record = RuntimeHelpers.GetUninitializedObject(type);
        foreach (PropertyInfo property in SettableProperties(type))
        {
            property.SetValue(record, RandomValue(property.PropertyType, random));
        }

        return record;
    }

    private static IEnumerable<PropertyInfo> SettableProperties(Type type) =>
        type.GetProperties(AnyField).Where(property => property.CanWrite);

    /// <summary>Every number and text inside a value. A record's own equality compares lists by reference.</summary>
    private static IEnumerable<object?> Values(object? value) => value switch
    {
        null or IConvertible => [value],
        Trace trace => trace.Gains.ToArray().Cast<object>(),
        KeyValuePair<string, string> entry => [entry.Key, entry.Value],
        IEnumerable list => list.Cast<object>().SelectMany(Values),
        _ => SettableProperties(value.GetType()).SelectMany(property => Values(property.GetValue(value)))
            .Prepend(value.GetType()),
    };
}
