using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary><c>options.power</c>, which all schedulers that can lower a power share.</summary>
internal static class PowerOption
{
    private const string Continuous = "continuous";

    public static SchedulerOption<string> Either { get; } = SchedulerOption.Choice("power", "on-off", Continuous);

    public static SchedulerOption<string> OnlyContinuous { get; } = SchedulerOption.Choice("power", Continuous);

    public static bool IsContinuous(Protocol protocol) => protocol.Option(Either) == Continuous;
}
