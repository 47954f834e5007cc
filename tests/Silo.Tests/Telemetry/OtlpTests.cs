using System.Collections.Concurrent;
using System.Net;
using System.Text;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting;
using D2DActors.Hosting.Telemetry;
using D2DActors.Silo.Tests.Processes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace D2DActors.Silo.Tests.Telemetry;

public sealed class OtlpTests
{
    private readonly ConcurrentQueue<(string Path, string Body, string? Lab)> _exports = new();

    [Fact]
    public async Task Silo_and_coordinator_export_metrics_spans_and_logs()
    {
        await using WebApplication collector = await StartCollectorAsync();
        Dictionary<string, string> Variables(string name) => new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"{collector.Urls.Single()}/{name}",
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_RESOURCE_ATTRIBUTES"] = "lab=basement",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "200",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "200",
            ["OTEL_BLRP_SCHEDULE_DELAY"] = "200",
            ["no_proxy"] = "127.0.0.1",
        };
        using var d2d = new D2d();
        using TestCluster cluster = await TestCluster.StartAsync(0);
        await cluster.AddSiloAsync(Variables("silo"));

        // The run cannot end, so nothing here depends on the last export at exit.
        D2dProcess run = d2d.Start(
            Variables("coordinator"),
            $"run --pairs 4 --slots 1000000000 --warmup 0 --checkpoint-every 1 {cluster.Flags}");

        await ArrivesAsync(
            "/silo/v1/metrics",
            "d2d-silo",
            "basement",
            "d2d.slots",
            "d2d.slot.duration",
            "d2d.barrier.wait",
            "d2d.air.messages",
            "d2d.grain.calls",
            "d2d.interference_queue");
        await ArrivesAsync("/silo/v1/logs", "Ready in cluster");
        await ArrivesAsync("/coordinator/v1/metrics", "d2d.checkpoint.duration");
        await ArrivesAsync("/coordinator/v1/traces", "batch", "checkpoint");
        await ArrivesAsync("/coordinator/v1/logs", "Running on 1 silo");
        Assert.False(run.HasExited, run.Error);
    }

    [Theory]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT", "localhost:4317")]
    [InlineData("OTEL_EXPORTER_OTLP_LOGS_PROTOCOL", "http/json")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "Authorization: token")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "Authorization: Basic token==")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "=token")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "key=token,Key=again")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "key=token%0Amore")]
    [InlineData("OTEL_EXPORTER_OTLP_HEADERS", "key=tokenγ")]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_HEADERS", "Content-Type=token")]
    [InlineData("OTEL_EXPORTER_OTLP_CERTIFICATE", "missing.pem")]
    public void A_variable_that_cannot_work_is_named(string name, string value)
    {
        string? mistake = new OtlpVariables([new(name, value)]).Mistake();

        Assert.StartsWith($"{name} must be", mistake);
        Assert.DoesNotContain("token", mistake);
    }

    [Fact]
    public async Task A_time_out_of_0_and_a_trailing_comma_are_understood_and_a_bad_number_is_ignored()
    {
        await using WebApplication collector = await StartCollectorAsync();

        Outcome outcome = await RunAsync(
            collector.Urls.Single(),
            ("OTEL_EXPORTER_OTLP_TIMEOUT", "0"),
            ("OTEL_EXPORTER_OTLP_HEADERS", "lab=a%20b, ,"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "-5"));

        Assert.DoesNotContain("telemetry", outcome.Error);
        Assert.Contains("OTEL_METRIC_EXPORT_INTERVAL must be a whole number", outcome.Error);
        Assert.Contains(_exports, export => export.Lab == "a b");
    }

    [Fact]
    public async Task What_only_OpenTelemetry_finds_wrong_gives_one_warning_and_the_run_succeeds()
    {
        await using WebApplication collector = await StartCollectorAsync();
        string url = collector.Urls.Single();

        Outcome refused = await RunAsync(url, ("OTEL_DOTNET_EXPERIMENTAL_OTLP_RETRY", "often"));
        Outcome failed = await RunAsync($"{url.Replace("//", "//lab:hunter2@", StringComparison.Ordinal)}/missing");

        Assert.Contains("OpenTelemetry refused", refused.Error);
        Assert.Single(
            failed.Error.Split('\n'), line => line.Contains("telemetry was not exported", StringComparison.Ordinal));
        Assert.DoesNotContain("hunter2", failed.Error);
    }

    [Fact]
    public async Task A_silo_names_itself_to_Prometheus_whatever_else_the_variables_say()
    {
        using TestCluster cluster = await TestCluster.StartAsync(0);
        SiloProcess silo = await cluster.AddSiloAsync(
            new Dictionary<string, string>
            {
                ["OTEL_RESOURCE_ATTRIBUTES"] = "lab=basement",
                ["OTEL_SDK_DISABLED"] = "true"
            });

        using HttpResponseMessage response = await silo.GetAsync("/metrics");

        string text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        Assert.Contains("service_name=\"d2d-silo\"", text);
        Assert.Contains("lab=\"basement\"", text);
    }

    /// <summary>A short run in a process of its own, which must succeed.</summary>
    private static async Task<Outcome> RunAsync(string endpoint, params (string Name, string Value)[] more)
    {
        using var d2d = new D2d();
        Dictionary<string, string> variables = more.ToDictionary();
        variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = endpoint;
        variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        variables["no_proxy"] = "127.0.0.1";
        return (await d2d.Start(variables, "run --engine direct --pairs 2 --slots 50 --warmup 0").WaitAsync())
            .Succeeded();
    }

    /// <summary>Protobuf keeps strings as they are, so names can be looked for in the bytes.</summary>
    private Task ArrivesAsync(string path, params string[] texts)
    {
        string[] Missing() => [.. texts.Where(text =>
            !_exports.Any(export => export.Path == path && export.Body.Contains(text, StringComparison.Ordinal)))];
        return Poll.UntilAsync(
            () => Task.FromResult(Missing().Length == 0), () => $"{string.Join(", ", Missing())} at {path}");
    }

    private async Task<WebApplication> StartCollectorAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddGuestServices(logs: null);
        WebApplication collector = builder.Build();
        collector.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            _exports.Enqueue((context.Request.Path, await body.ReadToEndAsync(), context.Request.Headers["lab"]));
            context.Response.StatusCode = context.Request.Path.StartsWithSegments("/missing") ? 404 : 200;
        });
        await collector.StartAsync(TestContext.Current.CancellationToken);
        return collector;
    }
}
