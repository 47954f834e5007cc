using D2DActors.Grains.Copying;
using D2DActors.Grains.Placement;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Grains.Runs;

/// <summary>
/// Runs a scenario as grains, spread over the silos that are active when it starts. The eNB lives on the oldest.
/// </summary>
internal sealed class ActorEngine(IGrainFactory grains) : IEngine
{
    public async Task<IEmulation> StartAsync(
        Scenario scenario, EmulationOptions options, IEnumerable<byte[]>? checkpoint, CancellationToken cancellation)
    {
        ScenarioRules.Check(scenario);
        SiloAddress[] silos = [.. (await ActiveSilos.ListAsync(grains).WaitAsync(cancellation)).Take(scenario.Pairs)];
        ScenarioCopy copy = await ScenarioCopier.CopyAsync(grains, scenario, silos, cancellation);
        var emulation = new ActorEmulation(grains, scenario, options, silos, copy);
        try
        {
            await emulation.StartAsync(checkpoint, cancellation);
            return emulation;
        }
        catch
        {
            await emulation.DisposeAsync();
            throw;
        }
    }
}
