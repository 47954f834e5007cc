using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A top-level key that needs no file: how it is read, and how the effective scenario writes it.</summary>
/// <param name="Read">The scenario with the key's value. Called only for a key that is given.</param>
/// <param name="Write">The value as YAML; null leaves the key out.</param>
internal sealed record Parameter(string Key, Func<Scenario, Field, Scenario> Read, Func<Scenario, string?> Write);

/// <summary>
/// The parameters, in the order of the effective scenario. To add one, add an entry here, to the JSON Schema and to
/// the template. Checkpoints pin the effective scenario's text, so a key that is newer than format 1's first release
/// must write null at its default.
/// </summary>
internal static class Parameters
{
    private const string PluginAdvice = " A scheduler of your own needs --plugin FILE.";

    private static readonly Bounds AnySeed = new(long.MinValue, long.MaxValue);

    public static ImmutableArray<Parameter> All { get; } =
    [
        new("scheduler",
            (s, value) => s with { Scheduler = value.Word([.. SchedulerCatalog.AllNames], PluginAdvice) },
            s => s.Scheduler),
        new("pairs",
            (s, value) => s with { Pairs = (int)value.Whole(Limits.Pairs) },
            s => $"{s.Pairs}"),
        new("slots",
            (s, value) => s with { Slots = value.Whole(Limits.Slots) },
            s => $"{s.Slots}"),
        new("warmup",
            (s, value) => s with
            {
                Warmup = value.Unless("auto")?.Whole(Limits.Warmup, "auto or a whole number of slots"),
            },
            s => s.Warmup is long warmup ? $"{warmup}" : "auto"),
        new("seed",
            (s, value) => s with { Seed = value.Whole(AnySeed) },
            s => $"{s.Seed}"),
        new("gamma",
            (s, value) => s with { Gamma = value.Number(Limits.Level) },
            s => YamlText.Number(s.Gamma)),
        new("nu",
            (s, value) => s with { Nu = value.Unless("none")?.Number(Limits.Level, "a number or none") },
            s => YamlText.Number(s.Nu) ?? "none"),
        new("price",
            (s, value) => s with { Price = value.Choice<PriceRule>() },
            s => s is { Price: PriceRule.Paper, HasCrossGains: false } ? null : YamlText.Word(s.Price)),
        new("v",
            (s, value) => s with { V = value.Number(Limits.Factor) },
            s => YamlText.Number(s.V)),
        new("minislots",
            (s, value) => s with
            {
                MiniSlots =
                    (int?)value.Unless("auto")?.Whole(Limits.MiniSlots, "a whole number or auto") ?? s.MiniSlots,
            },
            s => $"{s.MiniSlots}"),
        new("tau",
            (s, value) => s with { Tau = value.Number(Limits.SlotShare) },
            s => s.Control.Cost == ControlCost.Radio ? null : YamlText.Number(s.Tau)),
        new("cdf",
            (s, value) => s with { Cdf = value.Choice<CdfSource>() },
            s => YamlText.Word(s.Cdf)),
        new("report_cost",
            (s, value) => s with { ReportCost = value.Number(Limits.SlotShare) },
            s => s.Control.Cost == ControlCost.Radio ? null : YamlText.Number(s.ReportCost)),
        new("power",
            (s, value) => s with { Power = value.Number(Limits.Level) },
            s => YamlText.Number(s.Power)),
        new("amax",
            (s, value) => s with { MaxAdmission = value.Number(Limits.Factor) },
            s => YamlText.Number(s.MaxAdmission)),
        new("wmax",
            (s, value) => s with { MaxWeight = value.Unless("auto")?.Number(Limits.Factor, "a number or auto") },
            s => YamlText.Number(s.MaxWeight) ?? "auto"),
        new("bits_per_value",
            (s, value) => s with { BitsPerValue = (int)value.Whole(Limits.BitsPerValue) },
            s => $"{s.BitsPerValue}"),
        new("alpha",
            (s, value) => s with
            {
                Alpha = value.Unless("none")?.Number(Limits.Alpha, "a number, or none for ln(1 + x)"),
            },
            s => YamlText.Number(s.Alpha) ?? "none"),
        new("weight",
            (s, value) => s with { Weight = value.Spread(Limits.Factor) },
            s => YamlText.Spread(s.Weight)),
        new("weights",
            (s, value) => s with { Weights = WeightsOf(value) },
            s => s is { Weights: Weights.Backlog, HasCrossGains: false } ? null : YamlText.Word(s.Weights)),
        new("cdf_memory_slots",
            (s, value) => s with
            {
                CdfMemorySlots = (int?)value.Unless("none")?.Whole(Limits.CdfMemorySlots, "a whole number or none"),
            },
            s => s.CdfMemorySlots is int slots ? $"{slots}" : null),
        new("options",
            (s, value) => s with { Options = OptionKeys.Read(value) },
            s => OptionKeys.ToYaml(s.Options)),
        new("control",
            (s, value) => s with { Control = ControlKeys.Read(value) },
            s => ControlKeys.ToYaml(s.Control)),
        new("churn",
            (s, value) => s with { Churn = ChurnKeys.Read(value) },
            s => ChurnKeys.ToYaml(s.Churn)),
    ];

    private static Weights WeightsOf(Field value) => value.Value is Sequence || value.TryNumber() is not null
        ? throw value.Expected("backlog, equal or fixed", " Did you mean 'weight', the utility weight?")
        : value.Choice<Weights>();
}
