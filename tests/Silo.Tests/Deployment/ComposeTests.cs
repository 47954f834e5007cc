using System.Net;
using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Deployment;

public sealed class ComposeTests : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });
    private static readonly string Folder = Path.Combine(D2d.Repository, "deploy");

    private readonly D2d _d2d = new();
    private readonly Dictionary<object, object> _services = Manifests.ReadPlain("deploy/compose.yaml")["services"];

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Mounted_files_exist_and_ports_are_published_on_loopback_only()
    {
        string[] files = [.. _services.Keys.SelectMany(service => List(service, "volumes"))
            .Where(volume => volume.StartsWith('.'))
            .Select(volume => volume.Split(':')[0])];

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(File.Exists(Path.Combine(Folder, file)), file));
        Assert.All(
            _services.Keys.SelectMany(service => List(service, "ports")),
            port => Assert.StartsWith("127.0.0.1:", port));
        (await _d2d.RunAsync("check", Path.Combine(Folder, "scenario.yaml"))).Succeeded();
        using var check = new ChildProcess("promtool", ["check", "config", Path.Combine(Folder, "prometheus.yaml")]);
        (await check.WaitAsync()).Succeeded();
    }

    [Fact]
    public async Task Processes_started_as_the_file_says_finish_the_run_and_fill_every_panel_of_the_dashboard()
    {
        _d2d.Write("scenario.yaml", "{ scheduler: splitting, pairs: 30, slots: 100, warmup: 0 }");
        using RedisServer redis = AsContainer("redis").CreateRedis();
        await redis.StartAsync();
        Container replica = AsContainer("silo");
        using SiloProcess first = replica.StartSilo(redis);
        using SiloProcess second = replica.StartSilo(redis);
        using SiloProcess third = replica.StartSilo(redis);
        SiloProcess[] silos = [first, second, third];
        await Task.WhenAll(silos.Select(silo => silo.ReadyAsync()));
        using var port = ServerPort.Reserve();
        using ChildProcess prometheus = StartPrometheus(port.EndPoint, silos);

        await AsContainer("coordinator").AssertRunsAsync(_d2d, redis);

        // Rates need counters that move between scrapes, however late Prometheus starts: so a run that cannot end.
        _d2d.Start($"run --pairs 6 --slots 1000000000 --warmup 0 --cluster {redis.Address} --cluster-timeout 120");
        await prometheus.PrintsAsync("Server is ready");
        var dashboard = JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, "grafana", "dashboard.json")));
        string[] queries = [.. dashboard.GetProperty("panels").EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .Select(target => target.GetProperty("expr").GetString()!)];
        Assert.Equal(13, queries.Length);
        foreach (string query in queries)
        {
            await QueryUntilAsync(port.EndPoint, query, values => values.Length > 0 && values.All(double.IsFinite));
        }

        await QueryUntilAsync(port.EndPoint, "max(d2d_cluster_silos)", values => values is [3]);
        await QueryUntilAsync(port.EndPoint, "sum(d2d_slots_total)", values => values is [> 100]);
    }

    private static Task QueryUntilAsync(IPEndPoint prometheus, string query, Func<double[], bool> isExpected)
    {
        string answer = "";
        return Poll.UntilAsync(
            async () =>
            {
                using HttpResponseMessage response = await Http.GetAsync(
                    $"http://{prometheus}/api/v1/query?query={Uri.EscapeDataString(query)}");
                answer = await response.Content.ReadAsStringAsync();
                return response.IsSuccessStatusCode && isExpected(
                    [.. JsonElement.Parse(answer).GetProperty("data").GetProperty("result").EnumerateArray()
                        .Select(series => series.GetProperty("value")[1].GetString())
                        .Select(text => double.TryParse(text, out double value) ? value : double.NaN)]);
            },
            () => $"{query}, which gives {answer}");
    }

    /// <summary>
    /// With the shipped configuration, but a list of the silos in place of Compose's DNS, and quicker scrapes.
    /// </summary>
    private ChildProcess StartPrometheus(IPEndPoint address, SiloProcess[] silos)
    {
        string shipped = File.ReadAllText(Path.Combine(Folder, "prometheus.yaml"));
        string configuration = shipped[..shipped.IndexOf("dns_sd_configs", StringComparison.Ordinal)]
            .Replace("5s", "2s", StringComparison.Ordinal)
            + "static_configs: "
            + $"[{{ targets: [{string.Join(", ", silos.Select(silo => $"'{silo.Status.Authority}'"))}] }}]\n";
        return new ChildProcess(
            "prometheus",
            [
                $"--config.file={_d2d.Write("prometheus.yaml", configuration)}",
                $"--storage.tsdb.path={_d2d.PathOf("series")}",
                $"--web.listen-address={address}"
            ]);
    }

    private T? Key<T>(object service, string key)
        where T : class => (T?)((Dictionary<object, object>)_services[service]).GetValueOrDefault(key);

    private string[] List(object service, string key) => [.. Key<List<object>>(service, key)?.Cast<string>() ?? []];

    private Container AsContainer(string service) => new(
        List(service, "command"),
        (Key<Dictionary<object, object>>(service, "environment") ?? [])
            .ToDictionary(variable => (string)variable.Key, variable => (string)variable.Value),
        List(service, "volumes")
            .Select(volume => volume.Split(':'))
            .ToDictionary(volume => volume[1], volume => _d2d.PathOf(volume[0])));
}
