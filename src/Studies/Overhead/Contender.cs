using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Schedulers;
using D2DActors.Model.Scheduling;

namespace D2DActors.Studies.Overhead;

/// <summary>A scheduler, with the keys that it may choose for itself.</summary>
/// <param name="Held">Keys that it has at one value.</param>
internal sealed record Contender(string Scheduler, Knob[] Knobs, params Setting[] Held)
{
    public const string Origin = "the search for the best settings";

    public bool IsCentralized => SchedulerCatalog.Find(Scheduler)!.IsCentralized;

    /// <summary>The strongest of each side where several can send, and else the paper's.</summary>
    public static string[] DefaultNames(Scenario scenario) =>
        scenario.HasCrossGains ? ["max-weight", "pricing"]
        : [.. SchedulerCatalog.Names.Where(SchedulerCatalog.IsBuiltIn)];

    /// <summary>One for each way in which the scheduler can use the air.</summary>
    public static Contender[] Of(string name, Scenario scenario) => SchedulerCatalog.Find(name)!.For(scenario) switch
    {
        Centralized =>
        [
            new(name, [Knob.Bits], Setting("options.report", "weight"), Setting("control.report_every", "1")),
            new(name, [Knob.ReportEvery(scenario), Knob.Bits], Setting("options.report", "values")),
        ],
        LinkScheduler { ReadsCrossGains: true } =>
            [new(name, [Knob.ReportEvery(scenario), Knob.ReportStrongest(scenario), Knob.Bits])],
        { IsCentralized: true } => [new(name, [Knob.ReportEvery(scenario), Knob.Bits])],
        Pricing => [new(name, [Knob.Rounds, Knob.ExchangeEvery(scenario), Knob.ToneSamples, Knob.Bits])],
        FlashLinq => [new(name, [Knob.Priority, Knob.Bits])],
        MessageScheduler { IsBuiltIn: false, TakesTurns: false } => [new(name, [Knob.ToneSamples, Knob.Bits])],
        Cads => [new(name, [Knob.MiniSlots, Knob.Bits])],
        _ => [new(name, [Knob.Bits])],
    };

    /// <summary>Leaves these keys as the scenario has them.</summary>
    public Contender Without(IReadOnlyCollection<string> keys) => this with
    {
        Knobs = [.. Knobs.Where(knob => !keys.Contains(knob.Key))],
        Held = [.. Held.Where(setting => !keys.Contains(setting.Key))],
    };

    /// <summary>Its search then begins at a choice.</summary>
    public Contender From(int[] choice) =>
        this with { Knobs = [.. Knobs.Zip(choice, (knob, start) => knob with { Start = start })] };

    /// <param name="choice">For each knob, the number of its value.</param>
    public Setting[] SettingsOf(int[] choice) =>
        [.. Held, .. Knobs.Zip(choice, (knob, value) => Setting(knob.Key, knob.Values[value]))];

    private static Setting Setting(string key, string value) => new(key, value, Origin);
}
