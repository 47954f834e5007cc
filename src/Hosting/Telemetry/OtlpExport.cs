using D2DActors.Grains.Copying;
using D2DActors.Grains.Telemetry;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace D2DActors.Hosting.Telemetry;

/// <summary>
/// Sends this process's metrics, spans and logs by OTLP, as the standard OTEL_* variables say. Unless they ask for it
/// nothing is started, where OpenTelemetry's own default would try localhost and delay every exit.
/// </summary>
internal sealed class OtlpExport : IDisposable, ILoggerProvider
{
    private static readonly TimeSpan FlushTimeout = TimeSpan.FromSeconds(5);

    private readonly OpenTelemetrySdk _sdk;

    private OtlpExport(string serviceName) => _sdk = OpenTelemetrySdk.Create(builder =>
    {
        builder.ConfigureResource(resource => resource.AddService(serviceName, serviceVersion: BuildStamp.Current).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => AddMeters(metrics))
            .WithTracing(spans => spans.AddSource(Instruments.Name))
            .WithLogging(configureBuilder: null, logs => logs.IncludeFormattedMessage = true)
            .UseOtlpExporter();

        // Only UseOtlpExporter reads the variables of single signals, and it turns on all three.
        if (!IsWanted("METRICS"))
        {
            builder.Services.RemoveAll<MeterProvider>();
        }

        if (!IsWanted("TRACES"))
        {
            builder.Services.RemoveAll<TracerProvider>();
        }
    });

    /// <summary>Takes this process's logs, if they are exported. Like the meters, there is one for the whole process.</summary>
    public static ILoggerProvider? Logs { get; private set; }

    /// <summary>Null if no signal is asked for. Dispose of it at exit, which sends what is left.</summary>
    public static IDisposable? Start(string serviceName)
    {
        if (!IsWanted("METRICS") && !IsWanted("TRACES") && !IsWanted("LOGS"))
        {
            return null;
        }

        if (Mistake(Variable) is { } mistake)
        {
            // No run should fail for its telemetry. But OpenTelemetry would guess an address, or end the process with a stack trace.
            Console.Error.WriteLine($"warning: {mistake} No telemetry is exported.");
            return null;
        }

        var export = new OtlpExport(serviceName);
        Logs = IsWanted("LOGS") ? export : null;
        return export;
    }

    /// <summary>What is wrong with the variables that say where and how to export, if anything.</summary>
    public static string? Mistake(Func<string, string?> variable)
    {
        foreach (string prefix in (string[])["OTEL_EXPORTER_OTLP_", "OTEL_EXPORTER_OTLP_METRICS_", "OTEL_EXPORTER_OTLP_TRACES_", "OTEL_EXPORTER_OTLP_LOGS_"])
        {
            if (variable($"{prefix}ENDPOINT") is { } text && !(Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"))
            {
                return $"{prefix}ENDPOINT must be a URL, such as http://localhost:4317.";
            }

            if (variable($"{prefix}PROTOCOL") is not (null or "grpc" or "http/protobuf"))
            {
                return $"{prefix}PROTOCOL must be grpc or http/protobuf.";
            }

            if (variable($"{prefix}HEADERS")?.Split(',').Any(header => !header.Contains('=')) == true)
            {
                return $"{prefix}HEADERS must be a list such as name=value,other=value.";
            }
        }

        return null;
    }

    /// <summary>Ours and the runtime's. Orleans's own meter is left out: listening to it would cost on every grain call.</summary>
    public static MeterProviderBuilder AddMeters(MeterProviderBuilder metrics) => metrics.AddMeter(Instruments.Name, "System.Runtime");

    public ILogger CreateLogger(string categoryName) => _sdk.GetLoggerFactory().CreateLogger(categoryName);

    /// <summary>A collector that hangs must not hold up the exit for long.</summary>
    public void Dispose() => Task.Run(_sdk.Dispose).Wait(FlushTimeout);

    private static bool IsWanted(string signal) => Variable($"OTEL_{signal}_EXPORTER") is { } exporters
        ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
        : (Variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT") ?? Variable("OTEL_EXPORTER_OTLP_ENDPOINT")) is not null;

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
