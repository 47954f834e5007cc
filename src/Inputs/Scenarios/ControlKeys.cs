using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Reads and writes <c>control:</c>.</summary>
internal static class ControlKeys
{
    public static readonly ImmutableArray<string> Keys =
    [
        "report_loss", "downlink_loss", "signal_miss", "report_delay", "quantize", "sensing_dbm", "cost",
        "bits_per_use", "turnaround_us", "tone_samples", "own_link_spreading", "report_every", "report_strongest",
    ];

    private static readonly Control Default = new();

    public static Control Read(Field field)
    {
        if (field.IsNone)
        {
            return new Control();
        }

        var keys = new Section(field, Keys, "{ signal_miss: 0.01 }");
        double Probability(string key) => keys[key]?.Number(Limits.Probability, "a probability, such as 0.01") ?? 0;
        int? Count(string key, string word, Bounds bounds) =>
            (int?)keys[key]?.Unless(word)?.Whole(bounds, $"a whole number or {word}");

        ControlCost cost = keys["cost"]?.Choice<ControlCost>() ?? Default.Cost;
        if (cost == ControlCost.Radio && keys["quantize"] is Field quantize && !quantize.Flag())
        {
            throw quantize.Error("cannot be false beside control.cost: radio, which charges for the bits of each "
                + "value. Remove it, and raise bits_per_value for finer values.");
        }

        return new Control
        {
            ReportLoss = Probability("report_loss"),
            DownlinkLoss = Probability("downlink_loss"),
            SignalMiss = Probability("signal_miss"),
            ReportDelay = (int)(keys["report_delay"]?.Whole(Limits.ReportDelay, "a whole number of slots") ?? 0),
            Quantize = keys["quantize"]?.Flag() ?? false,
            SensingDbm = keys["sensing_dbm"]?.Unless("none")?.Number(Limits.ReceivedDbm, "a number or none"),
            Cost = cost,
            BitsPerUse = keys["bits_per_use"]?.Number(Limits.BitsPerUse) ?? Default.BitsPerUse,
            TurnaroundUs = keys["turnaround_us"]?.Number(Limits.TurnaroundUs) ?? Default.TurnaroundUs,
            ToneSamples = Count("tone_samples", "auto", Limits.ToneSamples),
            OwnLinkSpreading = keys["own_link_spreading"]?.Number(Limits.OwnLinkSpreading) ?? Default.OwnLinkSpreading,
            ReportEvery = keys["report_every"] is null ? 1 : Count("report_every", "auto", Limits.ReportEvery),
            ReportStrongest = Count("report_strongest", "all", Limits.ReportStrongest),
        };
    }

    /// <summary>A key of the tariff is left out at its default, unless it applies.</summary>
    public static string? ToYaml(Control control)
    {
        bool hasTariff = control.Cost == ControlCost.Radio;
        string? OfTariff(Func<Control, double> key) =>
            hasTariff || key(control) != key(Default) ? YamlText.Number(key(control)) : null;

        return control == Default ? null : YamlText.Block(
            ("report_loss", YamlText.Number(control.ReportLoss)),
            ("downlink_loss", YamlText.Number(control.DownlinkLoss)),
            ("signal_miss", YamlText.Number(control.SignalMiss)),
            ("report_delay", $"{control.ReportDelay}"),
            ("quantize", control.Quantize ? "true" : hasTariff ? null : "false"),
            ("sensing_dbm", YamlText.Number(control.SensingDbm)),
            ("cost", hasTariff ? YamlText.Word(control.Cost) : null),
            ("bits_per_use", OfTariff(keys => keys.BitsPerUse)),
            ("turnaround_us", OfTariff(keys => keys.TurnaroundUs)),
            ("tone_samples", YamlText.Number(control.SamplesPerTone)),
            ("own_link_spreading", OfTariff(keys => keys.OwnLinkSpreading)),
            ("report_every", control.ReportEvery == 1 ? null : YamlText.Number(control.ReportEvery) ?? "auto"),
            ("report_strongest", YamlText.Number(control.ReportStrongest)));
    }
}
