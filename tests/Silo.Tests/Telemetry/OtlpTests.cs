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
    private readonly ConcurrentQueue<(string Path, string Body)> _exports = new();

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
        D2dProcess run = d2d.Start(Variables("coordinator"), $"run --pairs 4 --slots 1000000000 --warmup 0 --checkpoint-every 1 {cluster.Flags}");

        await ArrivesAsync(
            "/silo/v1/metrics", "d2d-silo", "basement", "d2d.slots", "d2d.slot.duration", "d2d.barrier.wait", "d2d.air.messages", "d2d.grain.calls", "d2d.interference_queue");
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
    public void A_variable_that_cannot_work_is_named(string name, string value) =>
        Assert.StartsWith($"{name} must be", OtlpExport.Mistake(asked => asked == name ? value : null));

    /// <summary>Protobuf keeps strings as they are, so names can be looked for in the bytes.</summary>
    private Task ArrivesAsync(string path, params string[] texts)
    {
        string[] Missing() => [.. texts.Where(text => !_exports.Any(export => export.Path == path && export.Body.Contains(text, StringComparison.Ordinal)))];
        return Poll.UntilAsync(() => Task.FromResult(Missing().Length == 0), () => $"{string.Join(", ", Missing())} at {path}");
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
            _exports.Enqueue((context.Request.Path, await body.ReadToEndAsync()));
        });
        await collector.StartAsync(TestContext.Current.CancellationToken);
        return collector;
    }
}
