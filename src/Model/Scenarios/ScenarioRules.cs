using D2DActors.Model.Scheduling;
using D2DActors.Model.Topology;

namespace D2DActors.Model.Scenarios;

/// <summary>
/// What makes a scenario fit to run. Engines and the file reader share these rules, so both refuse the same.
/// </summary>
public static class ScenarioRules
{
    /// <summary>Follows the key of one of the paper's costs.</summary>
    internal const string NotUnderTariff = "cannot apply beside control.cost: radio, which works out every cost from "
        + "the radio. Remove it, or set control.cost: minislots.";

    /// <summary>
    /// The first fault, with the dotted scenario-file key to blame and a whole sentence; null if there is none.
    /// </summary>
    public static (string Key, string Message)? FirstProblem(Scenario scenario) =>
        NumberProblem(scenario)
        ?? SpreadProblem("weight", scenario.Weight, Limits.Factor)
        ?? ChannelProblem("direct", scenario.Direct)
        ?? ChannelProblem("interference", scenario.Interference)
        ?? ChannelProblem("cross", scenario.Cross)
        ?? ControlProblem(scenario.Control)
        ?? TariffProblem(scenario)
        ?? TrafficProblem(scenario)
        ?? DevicesProblem(scenario)
        ?? LayoutRules.FirstProblem(scenario)
        ?? GainRules.FirstProblem(scenario)
        ?? WeakLinkProblem(scenario)
        ?? SchedulerRules.FirstProblem(scenario);

    /// <exception cref="ArgumentException">The scenario has a problem.</exception>
    public static void Check(Scenario scenario)
    {
        if (FirstProblem(scenario) is var (_, message))
        {
            throw new ArgumentException(message, nameof(scenario));
        }
    }

    internal static (string, string)? SpreadProblem(string key, Spread spread, Bounds bounds) =>
        Outside(key, spread.Low, bounds)
        ?? Outside(key, spread.High, bounds)
        ?? (spread.Low > spread.High
            ? (key, $"{key} must give the lower end first: [{Bounds.Show(spread.High)}, {Bounds.Show(spread.Low)}].")
            : null);

    internal static (string, string)? Outside(string key, double? value, Bounds bounds) =>
        value is double given && bounds.Objection(given) is string objection ? (key, $"{key} {objection}") : null;

    private static (string, string)? NumberProblem(Scenario scenario) =>
        Outside("pairs", scenario.Pairs, Limits.Pairs)
        ?? Outside("slots", scenario.Slots, Limits.Slots)
        ?? Outside("warmup", scenario.Warmup, Limits.Warmup)
        ?? Outside("gamma", scenario.Gamma, Limits.Level)
        ?? Outside("nu", scenario.Nu, Limits.Level)
        ?? Outside("v", scenario.V, Limits.Factor)
        ?? Outside("minislots", scenario.MiniSlots, Limits.MiniSlots)
        ?? Outside("tau", scenario.Tau, Limits.SlotShare)
        ?? Outside("report_cost", scenario.ReportCost, Limits.SlotShare)
        ?? Outside("power", scenario.Power, Limits.Level)
        ?? Outside("amax", scenario.MaxAdmission, Limits.Factor)
        ?? Outside("wmax", scenario.MaxWeight, Limits.Factor)
        ?? Outside("bits_per_value", scenario.BitsPerValue, Limits.BitsPerValue)
        ?? Outside("alpha", scenario.Alpha, Limits.Alpha)
        ?? Outside("cdf_memory_slots", scenario.CdfMemorySlots, Limits.CdfMemorySlots)
        ?? Outside("churn.mean_on_slots", scenario.Churn?.MeanOnSlots, Limits.Slots)
        ?? Outside("churn.mean_off_slots", scenario.Churn?.MeanOffSlots, Limits.Slots);

    private static (string, string)? ChannelProblem(string key, Channel? channel) =>
        channel is null
            ? (key, $"{key} needs a fading law, or a trace with at least one column.")
            : channel.Problem(key);

    private static (string, string)? ControlProblem(Control control) =>
        Outside("control.report_loss", control.ReportLoss, Limits.Probability)
        ?? Outside("control.downlink_loss", control.DownlinkLoss, Limits.Probability)
        ?? Outside("control.signal_miss", control.SignalMiss, Limits.Probability)
        ?? Outside("control.report_delay", control.ReportDelay, Limits.ReportDelay)
        ?? Outside("control.sensing_dbm", control.SensingDbm, Limits.ReceivedDbm)
        ?? Outside("control.bits_per_use", control.BitsPerUse, Limits.BitsPerUse)
        ?? Outside("control.turnaround_us", control.TurnaroundUs, Limits.TurnaroundUs)
        ?? Outside("control.tone_samples", control.ToneSamples, Limits.ToneSamples)
        ?? Outside("control.own_link_spreading", control.OwnLinkSpreading, Limits.OwnLinkSpreading)
        ?? Outside("control.report_every", control.ReportEvery, Limits.ReportEvery)
        ?? Outside("control.report_strongest", control.ReportStrongest, Limits.ReportStrongest);

    private static (string, string)? TariffProblem(Scenario scenario) => scenario switch
    {
        { Control.Cost: ControlCost.Minislots } => null,
        { Radio: null, Layout: null } => ("control.cost", "control.cost: radio counts channel uses, so it needs a "
            + "bandwidth. Add one, such as radio: { bandwidth_mhz: 5, slot_ms: 1 }."),
        { Tau: not Scenario.DefaultTau } => ("tau", $"tau {NotUnderTariff}"),
        { ReportCost: > 0 } => ("report_cost", $"report_cost {NotUnderTariff}"),
        _ => null,
    };

    private static (string, string)? TrafficProblem(Scenario scenario) =>
        Outside("traffic.packets_per_slot", scenario.Traffic.PacketsPerSlot, Limits.PacketsPerSlot)
        ?? Outside("traffic.packet_nats", scenario.Traffic.PacketNats, Limits.PacketNats)
        ?? Outside("traffic.buffer_packets", scenario.Traffic.BufferPackets, Limits.BufferPackets)
        ?? Outside("traffic.deadline_slots", scenario.Traffic.DeadlineSlots, Limits.Slots)
        ?? (scenario.Traffic.HasPackets && scenario.Weights != Weights.Backlog
            ? ("weights", $"weights: {(scenario.Weights == Weights.Equal ? "equal" : "fixed")} has no queues, so it "
                + "cannot carry packets. Use weights: backlog, or remove traffic.")
            : null);

    private static (string, string)? DevicesProblem(Scenario scenario)
    {
        if (scenario.Devices.IsDefault)
        {
            return ("devices", "devices must be a list, which may be empty.");
        }

        if (!scenario.Devices.IsEmpty && scenario.Devices.Length != scenario.Pairs)
        {
            return ("pairs", $"pairs is {scenario.Pairs}, but devices lists {scenario.Devices.Length}. "
                + "Leave pairs out, or make the two agree.");
        }

        foreach (Device device in scenario.Devices)
        {
            if (DeviceProblem(device, scenario) is var (_, message))
            {
                return ("devices", $"devices, '{device.Name}': {message}");
            }
        }

        return null;
    }

    private static (string, string)? DeviceProblem(Device device, Scenario scenario) =>
        MeanProblem("direct_mean", device.DirectMean, scenario.Direct)
        ?? MeanProblem("interference_mean", device.InterferenceMean, scenario.Interference)
        ?? Outside("weight", device.Weight, Limits.Factor)
        ?? Outside("packets_per_slot", device.PacketsPerSlot, Limits.PacketsPerSlot)
        ?? Outside("joins", device.Joins, Limits.Warmup)
        ?? Outside("leaves", device.Leaves, Limits.Slots)
        ?? StayProblem(device)
        ?? (device.PacketsPerSlot is not null && !scenario.Traffic.HasPackets
            ? ("packets_per_slot", "packets_per_slot needs traffic with arrivals: poisson or periodic.")
            : null);

    private static (string, string)? StayProblem(Device device) =>
        device.Leaves <= device.Joins ? ("leaves", "leaves must be a later slot than joins.") : null;

    private static (string, string)? MeanProblem(string key, double? mean, Channel channel) =>
        mean is not null && !channel.Traces.IsEmpty
            ? (key, $"{key} cannot apply, because that channel is a trace. Remove it, "
                + "or give each pair its own column of the trace.")
            : Outside(key, mean, Limits.Level);

    /// <summary>One dead pair among good ones is harmless, so this goes by the mean over the pairs.</summary>
    private static (string, string)? WeakLinkProblem(Scenario scenario)
    {
        double snr = scenario.MeanSnr();
        (string key, string fix) = scenario switch
        {
            { Layout: not null } => ("direct", "Check radio, and that the layout is in metres."),
            { Gains.Matrices: not null } => ("gains", "Check its unit and noise, and power."),
            _ => ("direct", "The noise counts as 1 here: set power to the transmit power over the noise, "
                + "or check the unit of direct."),
        };
        return snr >= Limits.LeastMeanSnr
            ? null
            : (key, FormattableString.Invariant($"{key} gives a mean SNR of {Radio.ToDb(snr):F0} dB, ")
                + $"and below −130 dB a rate is lost in rounding. {fix}");
    }
}
