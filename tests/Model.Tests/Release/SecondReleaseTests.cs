using D2DActors.Model.Engines;

namespace D2DActors.Model.Tests.Release;

public class SecondReleaseTests
{
    public static TheoryData<string> Names => [.. SecondRelease.Names.Except(SecondRelease.Corrected.Keys)];

    public static TheoryData<string> Corrected => [.. SecondRelease.Corrected.Keys];

    public static TheoryData<string> NamesWithCheckpoint => [.. SecondRelease.NamesWithCheckpoint];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_released_scenario_keeps_its_result(string name) =>
        Assert.Equal(SecondRelease.Pinned(name), SecondRelease.Describe(SecondRelease.Find(name).Run()));

    [Theory]
    [MemberData(nameof(Corrected))]
    public void A_result_that_was_wrong_has_not_come_back(string name) =>
        Assert.NotEqual(SecondRelease.Pinned(name), SecondRelease.Describe(SecondRelease.Find(name).Run()));

    [Theory]
    [MemberData(nameof(NamesWithCheckpoint))]
    public async Task A_released_checkpoint_resumes_to_the_released_result(string name)
    {
        IEmulation resumed =
            await new DirectEngine().StartAsync(SecondRelease.Find(name), checkpoint: SecondRelease.Checkpoint(name));
        Assert.Equal(SecondRelease.CheckpointSlot + 1, (await resumed.AdvanceAsync(1)).Slot);
        Assert.Equal(SecondRelease.Pinned(name), SecondRelease.Describe(await resumed.RunToEndAsync()));
    }
}
