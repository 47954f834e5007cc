using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Reads and writes <c>control:</c>.</summary>
internal static class ControlKeys
{
    public static readonly ImmutableArray<string> Keys =
        ["report_loss", "downlink_loss", "signal_miss", "report_delay", "quantize", "sensing_dbm"];

    public static Control Read(Field field)
    {
        if (field.IsNone)
        {
            return new Control();
        }

        var keys = new Section(field, Keys, "{ signal_miss: 0.01 }");
        double Probability(string key) => keys[key]?.Number(Limits.Probability, "a probability, such as 0.01") ?? 0;
        return new Control
        {
            ReportLoss = Probability("report_loss"),
            DownlinkLoss = Probability("downlink_loss"),
            SignalMiss = Probability("signal_miss"),
            ReportDelay = (int)(keys["report_delay"]?.Whole(Limits.ReportDelay, "a whole number of slots") ?? 0),
            Quantize = keys["quantize"]?.Flag() ?? false,
            SensingDbm = keys["sensing_dbm"]?.Unless("none")?.Number(Limits.ReceivedDbm, "a number or none"),
        };
    }

    public static string? ToYaml(Control control) => control == new Control() ? null : YamlText.Block(
        ("report_loss", YamlText.Number(control.ReportLoss)),
        ("downlink_loss", YamlText.Number(control.DownlinkLoss)),
        ("signal_miss", YamlText.Number(control.SignalMiss)),
        ("report_delay", $"{control.ReportDelay}"),
        ("quantize", control.Quantize ? "true" : "false"),
        ("sensing_dbm", YamlText.Number(control.SensingDbm)));
}
