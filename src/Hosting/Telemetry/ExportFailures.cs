using System.Diagnostics.Tracing;
using System.Globalization;

namespace D2DActors.Hosting.Telemetry;

/// <summary>Reports the first export that fails. The OpenTelemetry SDK tells only its own event source.</summary>
internal sealed class ExportFailures(Action<string> warn) : EventListener
{
    private int _failures;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name is "OpenTelemetry-Exporter-OpenTelemetryProtocol")
        {
            EnableEvents(eventSource, EventLevel.Warning);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData is { Message: { } format, Payload: { } values } && Interlocked.Increment(ref _failures) == 1)
        {
            // An address may hold a login, and an exception has its stack trace after the first line.
            object?[] shown =
                [.. values.Select(value => value?.ToString()?.Split('\n')[0].Trim()).Select(WithoutLogin)];
            string text = string.Format(CultureInfo.InvariantCulture, format, shown);
            warn($"Some telemetry was not exported. Check the collector and the OTEL_* variables. {text}");
        }
    }

    private static string? WithoutLogin(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"
            ? url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
            : text;
}
