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
        bool hasFlowControl = scenario.Weights == Weights.Backlog;
        double usualAdmission = scenario.Layout is null ? defaults.MaxAdmission : Layout.UnboundAdmission;
        string?[] parts =
        [
            hasFlowControl ? Limit("γ", scenario.Gamma, scenario) : WeightsOf(scenario),
            scenario.Nu is double nu ? Limit("ν", nu, scenario) : null,
            Value("V", hasFlowControl ? scenario.V : null),
            Value("M", scenario.MiniSlots),
            scenario.Control.Cost == ControlCost.Radio ? $"tariff: {TariffOf(scenario)}" : Value("τ", scenario.Tau),
            Value("P", scenario.Power == defaults.Power ? null : scenario.Power),
            Value("Amax", scenario.MaxAdmission == usualAdmission ? null : scenario.MaxAdmission),
            Value("Wmax", scenario.MaxWeight),
            scenario.Alpha is double alpha ? $"α-fair utility with α = {Numbers.Plain(alpha)}" : null,
            scenario.Weight == defaults.Weight ? null : $"weight {Range(scenario.Weight)}",
            scenario.Price == PriceRule.Adaptive && hasFlowControl ? "adaptive price" : null,
            scenario.Cdf == CdfSource.Known ? "known CDFs" : null,
            scenario.Gains is { Matrices: not null } gains
                ? $"gains: {Numbers.Count(gains.Period, "slot")} of {gains.Size} × {gains.Size} matrices, "
                    + $"noise {Numbers.Plain(gains.Noise)}"
                : $"h: {Law(scenario, scenario.Direct, device => device.DirectMean)}",
            $"g: {Law(scenario, scenario.Interference, device => device.InterferenceMean)}",
            scenario is { Gains: { Matrices: null } } or { Layout: not null }
                ? $"cross: {Law(scenario, scenario.Cross, _ => null)}"
                : null,
            scenario.Gains is { GapDb: > 0 and double gap } ? $"Γ = {Numbers.Plain(gap)} dB" : null,
            .. RealSettings.Of(scenario),
            Numbers.Count(scenario.Slots, "measured slot"),
            $"seed {scenario.Seed}",
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    /// <summary>The assumptions of <c>control.cost: radio</c>.</summary>
    public static string TariffOf(Scenario scenario) => string.Join(
        ", ",
        $"b = {scenario.BitsPerValue} bits",
        Value("η", scenario.Control.BitsPerUse),
        Value("s", scenario.Control.OwnLinkSpreading),
        Value("n", scenario.Control.SamplesPerTone),
        $"turnaround {Numbers.Plain(scenario.Control.TurnaroundUs)} µs");

    /// <summary>For a scenario without flow control.</summary>
    public static string WeightsOf(Scenario scenario) =>
        scenario.Weights == Weights.Fixed ? "fixed weights" : "equal weights";

    /// <summary>Such as "γ = 0.5", with its value in dBm where there is a radio.</summary>
    public static string Limit(string symbol, double level, Scenario scenario) =>
        Value(symbol, level) + (scenario.Radio is Radio radio ? $" ({Numbers.Decibels(radio.ToDbm(level))} dBm)" : "");

    private static string? Value(string symbol, double? value) =>
        value is double number ? $"{symbol} = {Numbers.Plain(number)}" : null;

    private static string Range(Spread spread) =>
        spread.IsFixed ? Numbers.Plain(spread.Low) : $"{Numbers.Plain(spread.Low)} to {Numbers.Plain(spread.High)}";

    private static string Law(Scenario scenario, Channel channel, Func<Device, double?> ownMean)
    {
        string law = channel.Describe(scenario.Devices.Any(device => ownMean(device) is not null), Numbers.Plain);

        // A layout's path loss replaces the mean, which comes last.
        return scenario.Layout is null ? law : law.Split(", mean ")[0];
    }
}
