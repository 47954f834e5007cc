using D2DActors.Model.Engines;
using D2DActors.Model.Tests;
using D2DActors.Model.Tests.Release;

namespace D2DActors.Grains.Tests.Runs;

public class ReleaseTests(Clusters clusters) : IClassFixture<Clusters>
{
    public static TheoryData<string> Names =>
        [.. ReleasedScenarios.Names.Where(name => name.Split('/')[1] is "many-pairs" or "shuffled" or "devices")];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_released_scenario_keeps_its_result_on_actors(string name)
    {
        await using IEmulation emulation = await clusters.Engine(1).StartAsync(ReleasedScenarios.Find(name));
        Assert.Equal(ReleasedScenarios.Pinned(name), ReleasedScenarios.Describe(await emulation.RunToEndAsync()));
    }
}
