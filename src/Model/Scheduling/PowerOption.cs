namespace D2DActors.Model.Scheduling;

/// <summary><c>options.power</c>, which all schedulers that can lower a power share.</summary>
internal static class PowerOption
{
    public const string Name = "power";
    public const string OnOff = "on-off";
    public const string Continuous = "continuous";

    public static SchedulerOption<string> Either { get; } = SchedulerOption.Choice(Name, OnOff, Continuous);

    public static SchedulerOption<string> OnlyContinuous { get; } = SchedulerOption.Choice(Name, Continuous);
}
