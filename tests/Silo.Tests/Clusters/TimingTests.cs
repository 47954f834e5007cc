using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Hosting.Membership;
using D2DActors.Silo.Tests.Processes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace D2DActors.Silo.Tests.Clusters;

public sealed class TimingTests
{
    /// <summary>
    /// A vote at the longest time-out takes up to an hour, so this checks the limits that it runs under.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(45)]
    [InlineData(600)]
    public void No_other_limit_ends_before_a_vote_on_a_dead_silo(int probeSeconds)
    {
        var probe = TimeSpan.FromSeconds(probeSeconds);
        HostApplicationBuilder builder = QuietHost.CreateBuilder(logs: null);
        using ServiceProvider services = builder.UseOrleans(silo => silo.DetectFailures(probe))
            .Services.BuildServiceProvider();
        var membership = services.GetRequiredService<IOptions<ClusterMembershipOptions>>().Value;
        var messaging = services.GetRequiredService<IOptions<SiloMessagingOptions>>().Value;
        SiloLabel label = SiloLabel.Parse((SiloLabel.OfThisBuild(false) with { ProbeTimeout = probe }).NewName());
        TimeSpan vote = (membership.NumMissedProbesLimit + 1) * membership.MaxProbeTimeout;

        Assert.True(messaging.SystemResponseTimeout > membership.MaxProbeTimeout);
        Assert.True(membership.DeathVoteExpirationTimeout > vote);
        Assert.True(new ClusterWait().ForRecovery(label.ProbeTimeout) > vote);
    }

    [Fact]
    public async Task Silos_whose_clocks_are_minutes_apart_warn_work_together_and_vote_a_dead_one_out()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux, whose loader can preload libfaketime.");
        using TestCluster cluster = await TestCluster.StartAsync(0, "--probe-timeout", "2");
        SiloProcess behind = await cluster.AddSiloAsync(ClockOffBy("-10m"));
        SiloProcess ahead = await cluster.AddSiloAsync(ClockOffBy("+10m"));
        SiloProcess right = await cluster.AddSiloAsync();
        await using RemoteCluster client = await cluster.ConnectAsync(minSilos: 3);

        Assert.Matches(@"clock is [56]\d\d s behind Redis's", behind.Output);
        Assert.Matches(@"clock is [56]\d\d s ahead of Redis's", ahead.Output);
        Assert.DoesNotContain("clock is", right.Output);

        right.Signal("KILL");
        await Task.WhenAll(behind.SeesAsync(2), ahead.SeesAsync(2));
        await client.WaitUntilHealthyAsync(TestContext.Current.CancellationToken);
        Assert.StartsWith("2 silos", client.Description);
    }

    /// <summary>libfaketime shifts the time of day for one process. The loader fills in $LIB.</summary>
    private static Dictionary<string, string> ClockOffBy(string offset) => new()
    {
        ["LD_PRELOAD"] = "/usr/$LIB/faketime/libfaketimeMT.so.1",
        ["FAKETIME"] = offset,
        ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1",
        ["FAKETIME_FORCE_MONOTONIC_FIX"] = "0",
    };
}
