using System.Collections.Immutable;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>What a trace's readings measure, and so how each becomes a gain.</summary>
/// <param name="Name">One of <see cref="Names"/>.</param>
/// <param name="NoiseDbm">Given with dBm, and only then.</param>
/// <param name="IsLoss">A larger reading is a weaker signal.</param>
internal sealed record TraceUnit(string Name, double? NoiseDbm, bool IsLoss)
{
    public static readonly ImmutableArray<string> Names = [PowerUnits.Linear, "dB", "dBm"];

    private static readonly Bounds NoiseBounds = new(-250, 50);
    private static readonly double MaxGainDb = 10 * Math.Log10(Limits.MaxTraceGain);

    public bool IsLinear => Name == PowerUnits.Linear;

    public static TraceUnit Read(Section keys)
    {
        string name = keys
            .Require("unit", "A trace's unit is never guessed: give linear, dB, or dBm with noise_dbm.")
            .Word(Names);
        keys.Refuse(name == "dBm" ? [] : ["noise_dbm"], "applies only with unit: dBm.");
        double? noiseDbm = name != "dBm" ? null : keys
            .Require("noise_dbm", "Readings in dBm need the receiver's noise floor, such as noise_dbm: -85.")
            .Number(NoiseBounds);
        return new TraceUnit(name, noiseDbm, keys["loss"]?.Flag() ?? false);
    }

    public double GainOf(double reading) =>
        IsLinear ? (IsLoss ? 1 / reading : reading) : Math.Pow(10, GainDbOf(reading) / 10);

    public double GainDbOf(double reading)
    {
        double decibels = IsLinear ? 10 * Math.Log10(reading) : reading;
        return (IsLoss ? -decibels : decibels) - (NoiseDbm ?? 0);
    }

    /// <summary>Why the reading is no gain, as the rest of a sentence; null if it is one.</summary>
    public string? Objection(double reading) =>
        IsLinear && reading < 0
            ? "is negative, which a linear gain cannot be. Set unit: dB, or unit: dBm with noise_dbm"
        : GainDbOf(reading) >= MaxGainDb
            ? $"gives far too large a gain as a reading in {Name}. Check the column and the unit"
        : null;

    /// <summary>What to do if the readings are in that other unit.</summary>
    public string AdviceFor(string unit) => unit switch
    {
        "dBm" => "Set unit: dBm, with the receiver's noise floor as noise_dbm.",
        _ when Names.Contains(unit) => $"Set unit: {unit}{(NoiseDbm is null ? "" : ", and remove noise_dbm")}.",
        _ => "Convert the column to dBm, dB or a linear gain.",
    };
}
