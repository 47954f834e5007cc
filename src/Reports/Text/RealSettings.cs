using D2DActors.Inputs.Layouts;
using D2DActors.Model.Scenarios;
using static D2DActors.Reports.Text.Numbers;

namespace D2DActors.Reports.Text;

/// <summary>Real devices and real places in <see cref="ScenarioText"/>. Null stands for a default.</summary>
internal static class RealSettings
{
    public static IEnumerable<string?> Of(Scenario scenario) =>
    [
        Place(scenario),
        scenario.Radio is Radio radio ? $"{Plain(radio.BandwidthMhz)} MHz, slots of {Plain(radio.SlotMs)} ms" : null,
        scenario.Subchannels > 1 ? Count(scenario.Subchannels, "sub-channel") : null,
        scenario.Radio?.MaxSinrDb is double most ? $"SINR counts up to {Plain(most)} dB" : null,
        Unless0("report loss", scenario.Control.ReportLoss),
        Unless0("downlink loss", scenario.Control.DownlinkLoss),
        Unless0("signal miss", scenario.Control.SignalMiss),
        Unless0("report delay", scenario.Control.ReportDelay),
        scenario.Control.Quantize ? $"values of {scenario.BitsPerValue} bits" : null,
        scenario.Control is { Cost: ControlCost.Minislots, ToneSamples: int samples }
            ? $"tones of {Count(samples, "sample")}"
            : null,
        scenario.Control switch
        {
            { ReportEvery: > 1 and int slots } => $"gains reported every {Count(slots)} slots",
            { ReportEvery: null, Cost: ControlCost.Radio } =>
                $"gains of many senders reported every {Count(scenario.SlotsOfUsefulGains, "slot")}",
            _ => null,
        },
        scenario.Control.ReportStrongest is int strongest ? $"{Count(strongest, "interferer")} reported" : null,
        scenario.Control.SensingDbm is double dbm ? $"sensing at {Plain(dbm)} dBm" : null,
        scenario.Traffic is { HasPackets: true } traffic
            ? $"{(traffic.Arrivals == Arrivals.Poisson ? "Poisson" : "periodic")} packets of "
                + $"{Plain(traffic.PacketNats)} nats, {Plain(traffic.PacketsPerSlot)} a pair and slot"
            : null,
        scenario.Churn is Churn churn
            ? $"on for {Plain(churn.MeanOnSlots)} and off for {Plain(churn.MeanOffSlots)} slots"
            : null,
        Unless0("CDF memory", scenario.CdfMemorySlots ?? 0),
        .. scenario.Options.Select(option => $"{option.Key} = {option.Value}").Order(StringComparer.Ordinal),
    ];

    private static string? Unless0(string name, double value) => value == 0 ? null : $"{name} {Plain(value)}";

    private static string? Place(Scenario scenario)
    {
        if (scenario is not { Layout: Layout layout, Radio: Radio radio, PathLoss: PathLoss loss })
        {
            return null;
        }

        string pairs = scenario.HasPositions
            ? "given positions"
            : $"{Measured(1e6 * scenario.Pairs / (layout.SideM * layout.SideM), digits: 3)} drawn pairs per km²";
        return $"{pairs}; path loss {PathLossKeys.NameOf(loss.D2d)}, and {PathLossKeys.NameOf(loss.Enb)} to the eNB"
            + (loss.ShadowingDb > 0 ? $", with {Plain(loss.ShadowingDb)} dB of shadowing" : "")
            + $"; {Plain(radio.PowerDbm)} dBm at {Plain(radio.CarrierGhz)} GHz";
    }
}
