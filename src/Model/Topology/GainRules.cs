using D2DActors.Model.Scenarios;
using static D2DActors.Model.Scenarios.ScenarioRules;

namespace D2DActors.Model.Topology;

/// <summary>The part of <see cref="ScenarioRules"/> about gains that are given without a map.</summary>
internal static class GainRules
{
    public static (string, string)? FirstProblem(Scenario scenario)
    {
        if (scenario.Gains is not Gains gains)
        {
            return null;
        }

        if (scenario.Layout is not null)
        {
            return ("gains", "gains cannot apply beside a layout, whose path loss gives them. Remove one of the two.");
        }

        return Outside("radio.gap_db", gains.GapDb, Limits.GapDb)
            ?? (gains.Matrices is null ? DrawnProblem(scenario, gains) : MatrixProblem(scenario, gains));
    }

    private static (string, string)? DrawnProblem(Scenario scenario, Gains gains) =>
        scenario.Cross is not FadingChannel
            ? ("cross", "cross takes a fading law. Give measured gains between the pairs as matrices, under gains.")
        : gains.GapDb > 0 && !scenario.Direct.Traces.IsEmpty
            ? ("radio.gap_db", "radio.gap_db cannot apply to a trace. Remove it, and take the gap off the trace.")
        : gains.Noise != 1
            ? ("gains.noise", "gains.noise applies to matrices only. Drawn gains are over a noise of 1.")
        : null;

    private static (string, string)? MatrixProblem(Scenario scenario, Gains gains)
    {
        long perSlot = (long)gains.Subchannels * gains.Size * gains.Size;
        if (gains.Size < 1 || gains.Subchannels < 1 || gains.Matrices!.Gains.Length % perSlot != 0)
        {
            return ("gains", $"gains has {gains.Matrices!.Gains.Length} values, which are no whole number of "
                + $"{gains.Subchannels} × {gains.Size} × {gains.Size}.");
        }

        if (scenario.Pairs > gains.Size)
        {
            return ("pairs", $"pairs is {scenario.Pairs}, but the matrices of gains have only {gains.Size} rows. "
                + "Lower pairs, or leave it out.");
        }

        if (gains.Subchannels > 1 && gains.Subchannels != scenario.Subchannels)
        {
            return ("radio.subchannels", $"radio.subchannels is {scenario.Subchannels}, but gains has "
                + $"{gains.Subchannels} matrices for each slot. Make the two agree.");
        }

        return scenario.Devices.Any(device => device.DirectMean is not null)
            ? ("devices", "devices cannot give direct_mean beside gains, whose diagonal is each pair's own link.")
            : Outside("gains.noise", gains.Noise, Limits.Noise)
                ?? (gains.Matrices.Mean * scenario.Power / gains.Noise <= Limits.MaxTraceGain
                    ? null
                    : ("gains", "gains lie over 500 dB above the noise. Check unit, noise and power."));
    }
}
