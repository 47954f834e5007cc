using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Deployment;

/// <summary>What a manifest or the Compose file starts, to be run as a plain process.</summary>
/// <param name="Command">The program and its arguments.</param>
/// <param name="Variables">Its environment.</param>
/// <param name="Mounts">Paths in the container, and the folders or files here that stand for them.</param>
internal sealed record Container(
    string[] Command, Dictionary<string, string> Variables, Dictionary<string, string> Mounts)
{
    /// <summary>
    /// A container has its ports to itself. Here they are shared, so they are the only settings that are added.
    /// </summary>
    public SiloProcess StartSilo(RedisServer redis)
    {
        Assert.Equal("d2d-silo", Command[0]);
        return new SiloProcess([.. Arguments(redis), .. SiloProcess.FreePorts], Environment(redis));
    }

    public ChildProcess StartCoordinator(RedisServer redis)
    {
        Assert.Equal("d2d", Command[0]);
        return new ChildProcess("dotnet", [D2dProcess.Program, .. Arguments(redis)], Environment(redis));
    }

    public RedisServer CreateRedis()
    {
        Assert.Equal("redis-server", Command[0]);
        return new RedisServer([.. Command.Skip(1).Select(WithMounts)]);
    }

    /// <summary>
    /// Runs the coordinator to its end, and checks the result that it leaves on its volume against the direct engine.
    /// </summary>
    public async Task AssertRunsAsync(D2d d2d, RedisServer redis)
    {
        using ChildProcess coordinator = StartCoordinator(redis);
        (await coordinator.WaitAsync()).Succeeded();
        Outcome direct = await d2d.RunAsync("run --engine direct --json", WithMounts("/scenario/scenario.yaml"));
        Assert.Contains(direct.Fingerprint, File.ReadAllText(WithMounts("/results/run/summary.json")));
    }

    private IEnumerable<string> Arguments(RedisServer redis) =>
        Command.Skip(1).Select(argument => OnLoopback(argument, redis));

    private Dictionary<string, string> Environment(RedisServer redis) =>
        Variables.ToDictionary(variable => variable.Key, variable => OnLoopback(variable.Value, redis));

    private string OnLoopback(string value, RedisServer redis) => value switch
    {
        "redis:6379" => redis.Address,
        "0.0.0.0" => "127.0.0.1",
        _ => WithMounts(value),
    };

    private string WithMounts(string value)
    {
        if (!value.StartsWith('/'))
        {
            return value;
        }

        (string inside, string here) = Assert.Single(
            Mounts, mount => $"{value}/".StartsWith($"{mount.Key}/", StringComparison.Ordinal));
        return here + value[inside.Length..];
    }
}
