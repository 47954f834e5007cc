using System.Text;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Grains.Copying;
using D2DActors.Hosting.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Clusters;

public sealed class ClusterErrorTests : IDisposable
{
    private const string Run = "run --pairs 3 --slots 50 --warmup 0";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("--silos 0", "--silos must be a whole number from 1 to 32, not '0'")]
    [InlineData("--min-silos 2", "--min-silos applies only to a cluster")]
    [InlineData("--cluster REDIS --silos 2", "use --min-silos")]
    [InlineData("--cluster REDIS --min-silos many", "--min-silos must be a whole number")]
    [InlineData("--cluster lab:hunter2@REDIS", "must be the address of a Redis")]
    [InlineData("--clutser redis://:hunter2@REDIS", "--clutser")]
    [InlineData("scenario.yaml redis://:hunter2@REDIS", "***")]
    public async Task Bad_cluster_flags_are_bad_input(string flags, string phrase)
    {
        using var unused = new RedisServer();

        Outcome outcome = await _d2d.RunAsync(
            $"{Run} {flags.Replace("REDIS", unused.Address, StringComparison.Ordinal)}");

        Assert.DoesNotContain("hunter2", outcome.Refused(phrase).Error);
    }

    [Fact]
    public void By_default_no_wait_for_an_unreachable_cluster_lasts_30_seconds() => Assert.All(
        [new ClusterWait().ForRedis, new ClusterWait().ForSilos, new ClusterWait().ForAnswers],
        wait => Assert.InRange(wait.TotalSeconds, 1, 25));

    [Fact]
    public async Task Each_thing_that_is_missing_has_its_own_message()
    {
        using TestCluster cluster = await TestCluster.StartAsync(1);
        string run = $"{Run} --cluster {cluster.Redis.PatientAddress} --cluster-timeout 1";
        SiloProcess silo = cluster.Silos[0];
        (await _d2d.RunAsync($"{run} --cluster-id typo")).Exited(1, "Found 0 silos in cluster 'typo'", "--cluster-id");
        (await _d2d.RunAsync($"{run} --min-silos 2")).Exited(1, "Found 1 silo", "2 are needed");

        silo.Signal("KILL");
        await silo.WaitAsync();
        (await _d2d.RunAsync(run)).Exited(1, silo.EndPoint.ToString(), "Check that they still run");

        cluster.Redis.Stop();
        (await _d2d.RunAsync($"{Run} --cluster {cluster.Redis.Address} --cluster-timeout 1"))
            .Exited(1, $"Cannot reach Redis at {cluster.Redis.Address}");
    }

    [Fact]
    public async Task A_silo_of_another_build_is_refused()
    {
        using TestCluster cluster = await TestCluster.StartAsync(0);
        string other = BuildStamp.Current[..^12] + "000000000000";
        using var silo = new SiloProcess(
            ["--cluster", cluster.Redis.Address, .. SiloProcess.FreePorts], binaries: CopyStampedWith(other));
        await silo.ReadyAsync();

        (await _d2d.RunAsync($"{Run} {cluster.Flags}"))
            .Exited(1, $"is version {other}", $"this d2d is version {BuildStamp.Current}");
    }

    [Fact]
    public async Task The_Redis_password_is_checked_and_reaches_no_log_and_no_file()
    {
        using var redis = new RedisServer("--requirepass", "hunter2");
        await redis.StartAsync();
        using var silo = new SiloProcess(
            ["--cluster", $"{redis.Address},password=hunter2", "--verbose", .. SiloProcess.FreePorts]);
        await silo.ReadyAsync();
        string run = $"{Run} --verbose --cluster-timeout 120 --cluster";

        Outcome good = (await _d2d.RunAsync($"{run} redis://:hunter2@{redis.Address}")).Exited(0, "Orleans");
        Outcome wrong = (await _d2d.RunAsync($"{run} redis://:hunter22@{redis.Address}"))
            .Exited(1, "refused the login");
        (await _d2d.RunAsync($"{run} {redis.Address}")).Exited(1, "refused the login", "D2D_REDIS_PASSWORD");
        redis.Stop();
        await silo.PrintsAsync("RedisConnectionException");

        string[] files =
            [.. Directory.GetFiles(_d2d.Folder, "*", SearchOption.AllDirectories).Select(File.ReadAllText)];
        Assert.NotEmpty(files);
        Assert.All(
            [silo.Output, good.Out, good.Error, wrong.Error, .. files], text => Assert.DoesNotContain("hunter2", text));
    }

    /// <summary>The binaries as they would be had they been built from other sources.</summary>
    private string CopyStampedWith(string stamp)
    {
        string folder = Directory.CreateDirectory(_d2d.PathOf("other-build")).FullName;
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        string grains = Path.Combine(folder, "D2DActors.Grains.dll");
        string bytes = Encoding.Latin1.GetString(File.ReadAllBytes(grains));
        File.WriteAllText(grains, bytes.Replace(BuildStamp.Current, stamp, StringComparison.Ordinal), Encoding.Latin1);
        return folder;
    }
}
