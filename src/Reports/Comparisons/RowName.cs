using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;

namespace D2DActors.Reports.Comparisons;

/// <summary>What a row of a comparison stands for: a scheduler as the scenario sets it, or a variant of it.</summary>
/// <param name="IsPaid">Whether its reports cost one mini-slot each.</param>
/// <param name="IsFree">Whether it gets fresh, exact reports for nothing, where all other rows pay a tariff.</param>
/// <param name="IsByWeight">Whether FlashLinQ's pairs take their turns by weight.</param>
internal sealed record RowName(string Scheduler, bool IsPaid = false, bool IsFree = false, bool IsByWeight = false)
{
    public const string Centralized = "centralized";
    public const string MaxWeight = "max-weight";

    public const string FreeSuffix = "-free";

    private const string PaidSuffix = "-paid";
    private const string FlashLinq = "flashlinq";
    private const string FlashLinqByWeight = Summary.FlashLinqByWeight;

    /// <summary>Every name that a row may have.</summary>
    public static IEnumerable<string> All => SchedulerCatalog.AllNames
        .SelectMany(name => WithVariants(name, hasTariff: false))
        .Union(SchedulerCatalog.AllNames.Where(name => Of(name).TakesReports).Select(name => name + FreeSuffix));

    /// <summary>Whether it is one of the baselines that run both free and paid.</summary>
    public bool TakesReports =>
        Scheduler == Centralized || SchedulerCatalog.Find(Scheduler) is { IsCentralized: true, NeedsLayout: true };

    public static RowName Of(string name) =>
        SchedulerCatalog.Find(name) is not null ? new(name)
        : name == FlashLinqByWeight ? new(FlashLinq, IsByWeight: true)
        : name.EndsWith(PaidSuffix, StringComparison.Ordinal) ? new(name[..^PaidSuffix.Length], IsPaid: true)
        : name.EndsWith(FreeSuffix, StringComparison.Ordinal) ? new(name[..^FreeSuffix.Length], IsFree: true)
        : new(name);

    /// <summary>
    /// The rows that come with a name. Under a tariff every row pays, so only a yardstick has a second.
    /// </summary>
    public static IEnumerable<string> WithVariants(string name, bool hasTariff) =>
        name == FlashLinq ? [name, FlashLinqByWeight]
        : Of(name) is not { TakesReports: true, IsPaid: false, IsFree: false } ? [name]
        : !hasTariff ? [name, name + PaidSuffix]
        : name is Centralized or MaxWeight ? [name, name + FreeSuffix]
        : [name];
}
