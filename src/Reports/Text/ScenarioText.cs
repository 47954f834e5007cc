using D2DActors.Model.Scenarios;

namespace D2DActors.Reports.Text;

/// <summary>
/// A scenario's settings in one line, so that a report that travels without its folder still says what was run.
/// </summary>
internal static class ScenarioText
{
    /// <summary>
    /// All but the scheduler, its report cost and the number of pairs, in which the runs of a comparison differ.
    /// </summary>
    public static string Settings(Scenario scenario)
    {
        var defaults = new Scenario();
        string?[] parts =
        [
            Value("γ", scenario.Gamma),
            Value("ν", scenario.Nu),
            Value("V", scenario.V),
            Value("M", scenario.MiniSlots),
            Value("τ", scenario.Tau),
            Value("P", scenario.Power == defaults.Power ? null : scenario.Power),
            Value("Amax", scenario.MaxAdmission == defaults.MaxAdmission ? null : scenario.MaxAdmission),
            Value("Wmax", scenario.MaxWeight),
            scenario.Alpha is double alpha ? $"α-fair utility with α = {Numbers.Plain(alpha)}" : null,
            scenario.Weight == defaults.Weight ? null : $"weight {Range(scenario.Weight)}",
            scenario.Price == PriceRule.Adaptive ? "adaptive price" : null,
            scenario.Cdf == CdfSource.Known ? "known CDFs" : null,
            $"h: {Law(scenario.Direct, scenario.Devices.Any(device => device.DirectMean is not null))}",
            $"g: {Law(scenario.Interference, scenario.Devices.Any(device => device.InterferenceMean is not null))}",
            Numbers.Count(scenario.Slots, "measured slot"),
            $"seed {scenario.Seed}",
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static string? Value(string symbol, double? value) =>
        value is double number ? $"{symbol} = {Numbers.Plain(number)}" : null;

    private static string Range(Spread spread) =>
        spread.IsFixed ? Numbers.Plain(spread.Low) : $"{Numbers.Plain(spread.Low)} to {Numbers.Plain(spread.High)}";

    private static string Law(Channel channel, bool hasDeviceMeans) => channel.Describe(hasDeviceMeans, Numbers.Plain);
}
