using D2DActors.Model.Engines;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests;

internal static class Emulations
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static RunResult Run(this Scenario scenario) => DirectEngine.Run(scenario, Cancellation);

    /// <summary>Every slot of a run on the direct engine.</summary>
    public static IEnumerable<SlotRecord> Log(this Scenario scenario)
    {
        var network = new DirectNetwork(scenario);
        while (!network.Observer.IsOver)
        {
            yield return network.RunSlot();
        }
    }

    public static Task<IEmulation> StartAsync(
        this IEngine engine, Scenario scenario, int? window = null, byte[][]? checkpoint = null) =>
        engine.StartAsync(scenario, new EmulationOptions(window, LogSlots: true), checkpoint, Cancellation);

    public static Task<Batch> AdvanceAsync(this IEmulation emulation, int slots) =>
        emulation.AdvanceAsync(slots, TimeSpan.MaxValue, Cancellation);

    public static async Task<byte[][]> CheckpointAsync(this IEmulation emulation) =>
        await emulation.SaveAsync(Cancellation).ToArrayAsync(Cancellation);

    public static async Task<RunResult> RunToEndAsync(this IEmulation emulation)
    {
        while (!(await emulation.AdvanceAsync(777)).IsOver)
        {
        }

        return await emulation.FinishAsync(Cancellation);
    }
}
