using D2DActors.Inputs.Scenarios.Traces;
using D2DActors.Inputs.Scenarios.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Reads <c>direct:</c> and <c>interference:</c>. A key that would have no effect is an error.</summary>
internal static class ChannelReader
{
    public static ChannelInput Read(Field? field, FadingChannel defaults, TableCache tables)
    {
        if (field is null)
        {
            return new FadingInput(defaults);
        }

        var keys = new Section(field, ScenarioKeys.Channel, "{ fading: rayleigh, mean: 2 } or { trace: snr.csv, unit: dB }");
        if (keys["trace"] is Field trace)
        {
            return new TraceInput(field.Key, new TraceSpec(trace, keys), tables);
        }

        keys.Refuse(ScenarioKeys.Trace, "applies only to a measured channel. Name its file with trace, or remove this key.");
        return new FadingInput(ReadFading(keys, defaults));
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
            Shape = fading switch
            {
                Fading.Nakagami => keys.Require("m", "Nakagami fading needs its shape, such as m: 2.").Number(Limits.NakagamiM),
                Fading.Rician => keys.Require("k", "Rician fading needs its K factor (linear, not dB), such as k: 5.").Number(Limits.RicianK),
                _ => 0,
            },
        };
    }
}
