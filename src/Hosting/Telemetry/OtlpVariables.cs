using System.Collections;
using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace D2DActors.Hosting.Telemetry;

/// <summary>
/// The standard OTEL_* variables, checked before the OpenTelemetry SDK sees them. Given a bad one, it would guess an
/// address, throw an exception that names no variable, or export nothing without a word.
/// </summary>
internal sealed class OtlpVariables(IEnumerable<KeyValuePair<string, string>> environment)
{
    private const string Exporter = "OTEL_EXPORTER_OTLP_";

    private readonly Dictionary<string, string?> _values = environment
        .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal))
        .Where(variable => !string.IsNullOrWhiteSpace(variable.Value))
        .ToDictionary(variable => variable.Key, string? (variable) => Tidy(variable.Key, variable.Value.Trim()));

    /// <summary>Times and sizes that are out of range. OpenTelemetry's specification has them ignored.</summary>
    public IEnumerable<string> BadNumbers => _values
        .Where(entry => LastWord(entry.Key) is "TIMEOUT" or "INTERVAL" or "DELAY" or "SIZE")
        .Where(entry => !int.TryParse(entry.Value, CultureInfo.InvariantCulture, out int number) || number < 1)
        .Select(entry => entry.Key);

    public static OtlpVariables OfProcess() => new(Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
        .Select(entry => KeyValuePair.Create((string)entry.Key, entry.Value as string ?? "")));

    /// <summary>For the SDK to read in place of the environment.</summary>
    public IConfiguration ToConfiguration() =>
        new ConfigurationBuilder().AddInMemoryCollection(_values.ExceptBy(BadNumbers, entry => entry.Key)).Build();

    /// <summary>Only the variables that name the process. The others must not affect a silo's /metrics.</summary>
    public IConfiguration Names() => new ConfigurationBuilder()
        .AddInMemoryCollection(_values.Where(entry => entry.Key is "OTEL_SERVICE_NAME" or "OTEL_RESOURCE_ATTRIBUTES"))
        .Build();

    /// <param name="signal">METRICS, TRACES or LOGS.</param>
    public bool AskFor(string signal) => _values.GetValueOrDefault($"OTEL_{signal}_EXPORTER") is { } exporters
        ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
        : _values.ContainsKey($"{Exporter}{signal}_ENDPOINT") || _values.ContainsKey($"{Exporter}ENDPOINT");

    /// <summary>
    /// The first variable that cannot work, and what it should be. No value is quoted: one may be secret.
    /// </summary>
    public string? Mistake() => _values.OrderBy(variable => variable.Key, StringComparer.Ordinal)
        .Select(variable => (variable.Key, Fix: Expected(variable.Key, variable.Value!)))
        .Where(variable => variable.Fix is not null)
        .Select(variable => $"{variable.Key} must be {variable.Fix}.")
        .FirstOrDefault();

    /// <summary>Rewrites what has a clear meaning that the SDK does not know.</summary>
    private static string Tidy(string name, string value) => LastWord(name) switch
    {
        "HEADERS" => string.Join(',', value.Split(',').Where(header => !string.IsNullOrWhiteSpace(header))),

        // OpenTelemetry's specification reads a time-out of 0 as no limit.
        "TIMEOUT" when value == "0" => int.MaxValue.ToString(CultureInfo.InvariantCulture),
        _ => value,
    };

    /// <summary>What the value should be, or null if it is.</summary>
    private static string? Expected(string name, string value)
    {
        bool isExporters = name.StartsWith(Exporter, StringComparison.Ordinal);
        return LastWord(name) switch
        {
            "ENDPOINT" when isExporters && !IsHttpUrl(value) => "a URL, such as http://localhost:4317",
            "PROTOCOL" when isExporters && value is not ("grpc" or "http/protobuf") => "grpc or http/protobuf",
            "HEADERS" when isExporters && !IsHeaderList(value) =>
                "a list of different HTTP request headers in ASCII, such as name=value,other=value",
            "CERTIFICATE" or "KEY" when isExporters && !File.Exists(value) => "the path of a PEM file that exists",
            _ => null,
        };
    }

    private static string LastWord(string name) => name.Split('_')[^1];

    private static bool IsHttpUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https";

    /// <summary>Splits the list as the SDK does, and puts each header on a request as the SDK will.</summary>
    private static bool IsHeaderList(string text)
    {
        using var request = new HttpRequestMessage();
        try
        {
            foreach (string header in Uri.UnescapeDataString(text).Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                if (header.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value]
                    || !value.All(char.IsAscii)
                    || request.Headers.Contains(name))
                {
                    return false;
                }

                request.Headers.Add(name, value);
            }

            return true;
        }
        catch (Exception exception)
            when (exception is FormatException or ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
