using D2DActors.Inputs.Channels;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Matrices;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>The sections of which the model keeps less than the user gave: a file's name, or a unit.</summary>
/// <param name="Devices">Those of <c>devices</c>, or of the layout's file.</param>
internal sealed record ScenarioParts(
    ChannelInput Direct,
    ChannelInput Interference,
    ChannelInput Cross,
    DevicesInput Devices,
    TrafficInput Traffic,
    RadioInput Radio,
    LayoutInput? Layout,
    GainsInput? Gains)
{
    /// <param name="arePairsGiven">False lets devices, matrices or trace columns set their number.</param>
    public Scenario ApplyTo(Scenario scenario, bool arePairsGiven)
    {
        int impliedPairs = Devices.Devices.IsEmpty
            ? Gains?.Gains.Size ?? Math.Max(Direct.ListedPairs, Interference.ListedPairs)
            : Devices.Devices.Length;
        return Radio.ApplyTo(scenario with
        {
            Pairs = !arePairsGiven && impliedPairs > 0 ? impliedPairs : scenario.Pairs,
            Direct = Direct.Channel,
            Interference = Interference.Channel,
            Cross = Cross.Channel,
            Devices = Devices.Devices,
            Traffic = Traffic.Traffic,
        });
    }

    public IEnumerable<(string Key, string? Value)> ToYaml(Scenario scenario, string? folder) =>
    [
        ("direct", Gains is null ? Direct.ToYaml(folder) : null),
        ("interference", Interference.ToYaml(folder)),
        ("cross", scenario.HasCrossGains && Gains is null ? Cross.ToYaml(folder) : null),
        ("devices", Layout?.Table is null ? Devices.ToYaml(folder) : null),
        ("traffic", Traffic.ToYaml()),
        ("radio", Radio.ToYaml()),
        ("layout", Layout?.ToYaml(folder)),
        ("path_loss", Layout is null ? null : PathLossKeys.ToYaml(scenario.PathLoss)),
        ("gains", Gains?.ToYaml(folder)),
    ];
}
