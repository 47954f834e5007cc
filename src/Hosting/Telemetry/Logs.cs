using System.Globalization;
using D2DActors.Grains.Telemetry;
using D2DActors.Hosting.Connections;
using Microsoft.Extensions.Logging;

namespace D2DActors.Hosting.Telemetry;

/// <summary>Where log events go: to lines of text if asked for, and to OTLP if that is on.</summary>
internal static partial class Logs
{
    /// <summary>Null if nobody would read them.</summary>
    /// <param name="writeLine">Null for no text.</param>
    /// <param name="isVerbose">Adds Orleans's information to its warnings.</param>
    public static ILoggerFactory? Create(Action<string>? writeLine, bool isVerbose)
    {
        ILoggerProvider? lines = writeLine is null ? null : new Lines(writeLine, "");
        ILoggerProvider[] providers = [.. new[] { lines, OtlpExport.Logs }.OfType<ILoggerProvider>()];
        var filter = new LoggerFilterOptions { MinLevel = isVerbose ? LogLevel.Information : LogLevel.Warning }
            .AddFilter(Instruments.Name, LogLevel.Information)

            // A line for every probe and scrape, and a stack trace for every failed start that we explain ourselves.
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", isVerbose ? LogLevel.Information : LogLevel.None)

            // It warns of a deadlock at every start, having taken the machine's uptime for a stall.
            .AddFilter("Orleans.Runtime.Watchdog", isVerbose ? LogLevel.Information : LogLevel.Error);
        return providers.Length == 0 ? null : new LoggerFactory(providers, filter);
    }

    /// <summary>Exports a line that the user has been shown, if logs are exported.</summary>
    public static void Export(string text)
    {
        if (OtlpExport.Logs?.CreateLogger(Instruments.Name) is { } logger)
        {
            logger.Note(text);
        }
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{Text}")]
    public static partial void Note(this ILogger logger, string text);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Text}")]
    public static partial void Warn(this ILogger logger, string text);

    private sealed class Lines(Action<string> writeLine, string category) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => new Lines(writeLine, categoryName);

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            string cause = exception is null ? "" : $" ({exception.GetType().Name}: {FirstLine(exception.Message)})";
            string text = formatter(state, exception);
            string shown = logLevel < LogLevel.Warning ? text : FirstLine(text);
            string time = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture);
            string level = logLevel.ToString().ToLowerInvariant();
            writeLine(RedisAddress.Redact($"{time} {level} {category}: {shown}{cause}"));
        }

        public void Dispose()
        {
        }

        /// <summary>Orleans puts whole stack traces in its messages.</summary>
        private static string FirstLine(string text) => text.Split('\n', 2)[0].TrimEnd();
    }
}
