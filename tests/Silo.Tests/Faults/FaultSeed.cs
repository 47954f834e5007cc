using System.Globalization;

namespace D2DActors.Silo.Tests.Faults;

/// <summary>The seed that tests/faults.sh was given, or else 1.</summary>
internal static class FaultSeed
{
    public static int Value { get; } =
        int.Parse(Environment.GetEnvironmentVariable("FAULT_SEED") ?? "1", CultureInfo.InvariantCulture);

    public static Random RandomFor(int trial) => new(unchecked((1_000 * Value) + trial));
}
