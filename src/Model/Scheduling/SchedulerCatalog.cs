using System.Collections.Immutable;
using D2DActors.Model.Schedulers;

namespace D2DActors.Model.Scheduling;

/// <summary>The schedulers that a scenario can name.</summary>
public static class SchedulerCatalog
{
    /// <summary>Plug-ins could have these names before they were built in, and keep them.</summary>
    private static readonly string[] YieldingNames = ["max-weight", "wmmse", "random"];

    private static ImmutableArray<Scheduler> _schedulers =
    [
        new Centralized(),
        new CadsUniform(),
        new CadsLinear(),
        new CadsOptimal(),
        new Irds(),
        new Splitting(),
        new AllActive(),
        new Greedy(),
        new FpLinq(),
        new FlashLinq(),
        new Pricing(),
        new MaxWeight(),
        new Wmmse(),
        new RandomPower(),
    ];

    private static ImmutableDictionary<string, PluginStamp> _plugins = ImmutableDictionary<string, PluginStamp>.Empty;

    /// <summary>Those that run without a layout.</summary>
    public static ImmutableArray<string> Names =>
        [.. _schedulers.Where(scheduler => !scheduler.NeedsLayout).Select(scheduler => scheduler.Name)];

    /// <summary>Those too that need a layout.</summary>
    public static ImmutableArray<string> AllNames => [.. _schedulers.Select(scheduler => scheduler.Name)];

    /// <returns>Null if there is none of that name.</returns>
    public static Scheduler? Find(string name) => _schedulers.FirstOrDefault(scheduler => scheduler.Name == name);

    /// <summary>
    /// Adds a program's own scheduler, for this process. One named max-weight, wmmse or random takes the place of the
    /// built-in one.
    /// </summary>
    public static void Register(Scheduler scheduler) => ImmutableInterlocked.Update(
        ref _schedulers,
        known => known.Any(other => other.Name == scheduler.Name && !Yields(other, scheduler.Name))
            ? throw new ArgumentException($"There is already a scheduler named '{scheduler.Name}'. "
                + "Give yours another name.", nameof(scheduler))
            : known.RemoveAll(other => Yields(other, scheduler.Name)).Add(scheduler));

    internal static void Register(Scheduler scheduler, PluginStamp plugin)
    {
        Register(scheduler);
        ImmutableInterlocked.TryAdd(ref _plugins, scheduler.Name, plugin);
    }

    /// <summary>Null unless the scheduler came from a plug-in.</summary>
    internal static PluginStamp? PluginOf(string name) => _plugins.GetValueOrDefault(name);

    internal static bool IsBuiltIn(string name) => Find(name) is { IsBuiltIn: true };

    /// <summary>The built-in scheduler whose place one of this name takes; null if there is none.</summary>
    internal static string? ReplacedBy(string name) =>
        Array.Find(YieldingNames, own => own.Equals(name.Replace('_', '-'), StringComparison.OrdinalIgnoreCase));

    private static bool Yields(Scheduler known, string name) => known.IsBuiltIn && known.Name == ReplacedBy(name);
}
