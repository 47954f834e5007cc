using D2DActors.Grains.Copying;
using D2DActors.Grains.Telemetry;
using Microsoft.Extensions.DependencyInjection;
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

    private readonly ServiceProvider _services;
    private readonly ExportFailures _failures;

    private OtlpExport(string serviceName, OtlpVariables variables, Action<string> warn)
    {
        _failures = new ExportFailures(warn);
        IServiceCollection services = new ServiceCollection().AddSingleton(variables.ToConfiguration());
        AddMetrics(services, serviceName)
            .WithTracing(spans => spans.AddSource(Instruments.Name))
            .WithLogging(configureBuilder: null, logs => logs.IncludeFormattedMessage = true)
            .UseOtlpExporter();
        _services = services.BuildServiceProvider();
    }

    /// <summary>Takes this process's logs, if they are exported. Like the meters, the process has one.</summary>
    public static ILoggerProvider? Logs { get; private set; }

    /// <summary>Null if nothing is exported. Dispose of it at exit, which sends what is left.</summary>
    public static IDisposable? Start(string serviceName) =>
        Start(serviceName, OtlpVariables.OfProcess(), text => Console.Error.WriteLine($"warning: {text}"));

    /// <summary>Never throws, because no run should fail for its telemetry.</summary>
    public static IDisposable? Start(string serviceName, OtlpVariables variables, Action<string> warn)
    {
        if (!variables.AskFor("METRICS") && !variables.AskFor("TRACES") && !variables.AskFor("LOGS"))
        {
            return null;
        }

        if (variables.Mistake() is { } mistake)
        {
            warn($"{mistake} No telemetry is exported.");
            return null;
        }

        foreach (string name in variables.BadNumbers)
        {
            warn($"{name} must be a whole number above 0. Its default is used.");
        }

        OtlpExport? export = null;
        try
        {
            export = new OtlpExport(serviceName, variables, warn);
            export.StartSignals(variables);
            return export;
        }
        catch (Exception exception)
        {
            export?.Dispose();
            warn($"OpenTelemetry refused its OTEL_* variables, so no telemetry is exported. {exception.Message}");
            return null;
        }
    }

    /// <summary>
    /// Names the process, and collects our meter and the runtime's. Orleans's own is left out: listening to it would
    /// cost on every grain call.
    /// </summary>
    public static IOpenTelemetryBuilder AddMetrics(IServiceCollection services, string serviceName) => services
        .AddOpenTelemetry()
        .ConfigureResource(resource => resource
            .AddService(serviceName, serviceVersion: BuildStamp.Current)
            .AddEnvironmentVariableDetector())
        .WithMetrics(metrics => metrics.AddMeter(Instruments.Name, "System.Runtime"));

    public ILogger CreateLogger(string categoryName) =>
        _services.GetRequiredService<ILoggerFactory>().CreateLogger(categoryName);

    /// <summary>
    /// A collector that hangs must not hold up the exit for long, nor a failed last export change it.
    /// </summary>
    public void Dispose()
    {
        Task.WaitAny([Task.Run(_services.Dispose)], FlushTimeout);
        _failures.Dispose();
    }

    /// <summary>A signal starts when its provider is first asked for.</summary>
    private void StartSignals(OtlpVariables variables)
    {
        if (variables.AskFor("METRICS"))
        {
            _services.GetRequiredService<MeterProvider>();
        }

        if (variables.AskFor("TRACES"))
        {
            _services.GetRequiredService<TracerProvider>();
        }

        if (variables.AskFor("LOGS"))
        {
            CreateLogger(Instruments.Name);
            Logs = this;
        }
    }
}
