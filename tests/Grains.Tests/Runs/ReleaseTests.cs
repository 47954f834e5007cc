using D2DActors.Model.Engines;
using D2DActors.Model.Tests;
using D2DActors.Model.Tests.Release;

namespace D2DActors.Grains.Tests.Runs;

public class ReleaseTests(Clusters clusters) : IClassFixture<Clusters>
{
    public static TheoryData<string> Names =>
        [.. ReleasedScenarios.Names.Where(name => name.Split('/')[1] is "many-pairs" or "shuffled" or "devices")];

    public static TheoryData<string> Schedulers => [.. ReleasedScenarios.Schedulers];

    public static TheoryData<string> SecondNames =>
        [.. SecondRelease.NamesWithCheckpoint.Where(name => name.EndsWith("/map-mixed", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Schedulers))]
    public async Task A_released_checkpoint_resumes_under_lookahead(string scheduler)
    {
        string name = $"{scheduler}/devices";
        await using IEmulation emulation = await clusters.Engine(1)
            .StartAsync(ReleasedScenarios.Find(name), window: 16, ReleasedScenarios.Checkpoint(scheduler));
        Assert.Equal(ReleasedScenarios.Pinned(name), ReleasedScenarios.Describe(await emulation.RunToEndAsync()));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_released_scenario_keeps_its_result_on_actors(string name)
    {
        await using IEmulation emulation = await clusters.Engine(1).StartAsync(ReleasedScenarios.Find(name));
        Assert.Equal(ReleasedScenarios.Pinned(name), ReleasedScenarios.Describe(await emulation.RunToEndAsync()));
    }

    [Theory]
    [MemberData(nameof(SecondNames))]
    public async Task A_checkpoint_of_real_devices_or_a_map_resumes_on_three_silos(string name)
    {
        await using IEmulation emulation = await clusters.Engine(3)
            .StartAsync(SecondRelease.Find(name), window: 16, SecondRelease.Checkpoint(name));
        Assert.Equal(SecondRelease.Pinned(name), SecondRelease.Describe(await emulation.RunToEndAsync()));
    }
}
