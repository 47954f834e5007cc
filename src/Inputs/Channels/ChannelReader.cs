using System.Collections.Immutable;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Traces;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Channels;

/// <summary>Reads a channel, such as <c>direct:</c>. A key that would have no effect is an error.</summary>
internal static class ChannelReader
{
    public static readonly ImmutableArray<string> FadingKeys = ["fading", "mean", "m", "k", "doppler"];
    public static readonly ImmutableArray<string> Keys = [.. FadingKeys, .. TraceSpec.Keys];

    public static ChannelInput Read(Field? field, FadingChannel defaults, TableCache tables, bool hasLayout)
    {
        if (field is null)
        {
            return new FadingInput(defaults, hasLayout);
        }

        var keys = new Section(field, Keys, "{ fading: rayleigh, mean: 2 } or { trace: snr.csv, unit: dB }");
        keys.Refuse(
            hasLayout ? ["mean", "trace"] : [],
            "cannot apply beside a layout, whose path loss gives the mean gains. Remove one of the two.");
        keys.Refuse(
            field.Key == "cross" ? ["trace"] : [],
            "cannot give the gains between the pairs. Name a file of matrices with gains, in place of cross.");
        if (keys["trace"] is Field trace)
        {
            keys.Refuse(
                FadingKeys, "does not apply to a trace, whose gains are measured. Remove it, or remove trace.");
            return new TraceInput(field.Key, new TraceSpec(trace, keys), tables);
        }

        keys.Refuse(
            TraceSpec.Keys, "applies only to a measured channel. Name its file with trace, or remove this key.");
        return new FadingInput(ReadFading(keys, defaults), hasLayout);
    }

    private static FadingChannel ReadFading(Section keys, FadingChannel defaults)
    {
        Fading fading = keys["fading"]?.Choice<Fading>() ?? defaults.Fading;
        keys.Refuse(fading == Fading.Nakagami ? [] : ["m"], "applies only with fading: nakagami.");
        keys.Refuse(fading == Fading.Rician ? [] : ["k"], "applies only with fading: rician.");
        return new FadingChannel
        {
            Fading = fading,
            Mean = keys["mean"]?.Spread(Limits.Level) ?? defaults.Mean,
            Doppler = keys["doppler"]?.Unless("none")?.Number(Limits.Doppler, "a number or none"),
            Shape = fading switch
            {
                Fading.Nakagami => keys
                    .Require("m", "Nakagami fading needs its shape, such as m: 2.")
                    .Number(Limits.NakagamiM),
                Fading.Rician => keys
                    .Require("k", "Rician fading needs its K factor (linear, not dB), such as k: 5.")
                    .Number(Limits.RicianK),
                _ => 0,
            },
        };
    }
}
