using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace D2DActors.Silo.Tests.Processes;

/// <summary>d2d-silo as a real process. Its addresses are known once <see cref="ReadyAsync"/> has returned.</summary>
/// <param name="host">The network namespace to run in; null for this process's.</param>
internal sealed partial class SiloProcess(
    IEnumerable<string> arguments,
    IReadOnlyDictionary<string, string>? environment = null,
    string? binaries = null,
    string? host = null)
    : ChildProcess(
        "dotnet",
        [Path.Combine(binaries ?? AppContext.BaseDirectory, "d2d-silo.dll"), .. arguments],
        environment,
        host: host)
{
    public static readonly string[] FreePorts = ["--port", "0", "--gateway-port", "0", "--http-port", "0"];

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public IPEndPoint EndPoint => IPEndPoint.Parse(ReadyLine().Match(Output).Groups["silo"].Value);

    public IPEndPoint Gateway => IPEndPoint.Parse(ReadyLine().Match(Output).Groups["gateway"].Value);

    public Uri Status => new(ReadyLine().Match(Output).Groups["status"].Value);

    public Task ReadyAsync() => PrintsAsync("Ready in cluster");

    public Task<HttpResponseMessage> GetAsync(string path) =>
        Http.GetAsync(new Uri(Status, path), TestContext.Current.CancellationToken);

    /// <summary>
    /// The sum of a metric's series on /metrics, such as d2d_slots_total; 0 if it has none. Only an eNB's silo counts
    /// slots.
    /// </summary>
    public async Task<double> MetricAsync(string name)
    {
        using HttpResponseMessage response = await GetAsync("/metrics");
        string text = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(
            TestContext.Current.CancellationToken);
        return Regex.Matches(text, $@"^{name}(?:\{{.*\}})? (\S+)", RegexOptions.Multiline).Sum(
            match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>Polls until the silo counts this many active silos, itself included.</summary>
    public Task SeesAsync(int silos) =>
        Poll.UntilAsync(async () => await MetricAsync("d2d_cluster_silos") == silos, () => $"{silos} silos:\n{Output}");

    [GeneratedRegex(@"Ready in .* silo (?<silo>\S+), gateway (?<gateway>\S+), status (?<status>\S+)")]
    private static partial Regex ReadyLine();
}
