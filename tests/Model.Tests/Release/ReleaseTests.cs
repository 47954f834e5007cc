using D2DActors.Model.Engines;

namespace D2DActors.Model.Tests.Release;

/// <summary>The two engines could drift together, so these hold them to what the release computed and stored.</summary>
public class ReleaseTests
{
    public static TheoryData<string> Names => [.. ReleasedScenarios.Names];

    public static TheoryData<string> Schedulers => [.. ReleasedScenarios.Schedulers];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_released_scenario_keeps_its_result(string name) =>
        Assert.Equal(ReleasedScenarios.Pinned(name), ReleasedScenarios.Describe(ReleasedScenarios.Find(name).Run()));

    [Theory]
    [MemberData(nameof(Schedulers))]
    public async Task A_released_checkpoint_resumes_to_the_released_result(string scheduler)
    {
        string name = $"{scheduler}/devices";
        byte[][] pieces = ReleasedScenarios.Checkpoint(scheduler);
        IEmulation resumed = await new DirectEngine().StartAsync(ReleasedScenarios.Find(name), checkpoint: pieces);
        Assert.Equal(701, (await resumed.AdvanceAsync(1)).Slot);
        Assert.Equal(ReleasedScenarios.Pinned(name), ReleasedScenarios.Describe(await resumed.RunToEndAsync()));
    }
}
