using System.Text.Json;
using System.Text.Json.Serialization;
using D2DActors.Model.Results;

namespace D2DActors.Model.Tests;

internal static class Expect
{
    private static readonly JsonSerializerOptions EveryDigit =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>Within a share of the expected value.</summary>
    public static void Near(double expected, double actual, double share) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * share);

    /// <summary>
    /// Every number, to the last bit: not only the fingerprint but air counts, pairs, series and warnings.
    /// </summary>
    public static void Same(RunResult expected, RunResult actual) =>
        Assert.Equal(JsonSerializer.Serialize(expected, EveryDigit), JsonSerializer.Serialize(actual, EveryDigit));
}
