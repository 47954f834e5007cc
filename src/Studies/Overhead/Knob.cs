using System.Globalization;
using D2DActors.Model.Scenarios;

namespace D2DActors.Studies.Overhead;

/// <summary>A key that a scheduler may choose for itself.</summary>
/// <param name="Values">Those that are tried, the cheapest on the air first.</param>
/// <param name="Start">Where the search begins.</param>
internal sealed record Knob(string Key, string[] Values, int Start)
{
    public static Knob Bits { get; } = Of("bits_per_value", start: 5, 2, 3, 4, 5, 6, 8, 10, 12);

    public static Knob MiniSlots { get; } =
        Of("minislots", start: 8, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128);

    public static Knob ToneSamples { get; } = Of("control.tone_samples", start: 32, 2, 4, 8, 16, 32, 64, 128, 256);

    public static Knob Rounds { get; } = Of("options.rounds", start: 1, 1, 2, 3, 4, 6, 8, 12, 16);

    public static Knob Priority { get; } = new("options.priority", ["random", "weight"], Start: 1);

    public static Knob ReportEvery(Scenario scenario) =>
        EverySoOften("control.report_every", scenario.SlotsOfUsefulGains);

    /// <summary>Its exchange is cheap, so a pair can afford fresher gains than the eNB.</summary>
    public static Knob ExchangeEvery(Scenario scenario) =>
        EverySoOften("options.exchange_every", scenario.SlotsOfUsefulGains / 4);

    public static Knob ReportStrongest(Scenario scenario)
    {
        int[] counts = [0, 1, 2, 4, 8, 16, 32, 64];
        string[] values = [.. counts.Where(count => count < scenario.Pairs - 1).Select(Text), "all"];
        return new("control.report_strongest", values, Start: Math.Min(2, values.Length - 1));
    }

    private static Knob EverySoOften(string key, int wanted)
    {
        int[] slots = [512, 256, 128, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1];
        return Of(key, slots.FirstOrDefault(every => every <= wanted, 1), slots);
    }

    private static Knob Of(string key, int start, params int[] values) =>
        new(key, [.. values.Select(Text)], Array.IndexOf(values, start));

    private static string Text(int value) => value.ToString(CultureInfo.InvariantCulture);
}
