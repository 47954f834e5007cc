using System.Net;
using System.Text.RegularExpressions;
using StackExchange.Redis;

namespace D2DActors.Hosting.Connections;

/// <summary>
/// Where Redis is and how to log in. It prints as host:port alone, and no message quotes the text that it was read
/// from.
/// </summary>
internal sealed partial class RedisAddress
{
    public const string PasswordVariable = "D2D_REDIS_PASSWORD";

    private const int DefaultPort = 6379;

    private readonly ConfigurationOptions _options;

    private RedisAddress(ConfigurationOptions options, Authorities? authorities) =>
        (_options, Authorities) = (options, authorities);

    /// <summary>Who must have signed Redis's certificate; null for the system's authorities.</summary>
    public Authorities? Authorities { get; }

    /// <param name="text">
    /// host[:port][,option=value...] as StackExchange.Redis has it, or
    /// redis[s]://[user[:password]@]host[:port][/database].
    /// </param>
    /// <param name="password">Used if the text has none.</param>
    /// <param name="authorities">See <see cref="Authorities"/>.</param>
    public static RedisAddress Parse(string text, string? password = null, Authorities? authorities = null)
    {
        ConfigurationOptions? options;
        try
        {
            options = text.Contains("://", StringComparison.Ordinal) ? FromUrl(text, password) : FromList(text);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or OverflowException)
        {
            options = null;
        }

        if (options is not { EndPoints.Count: > 0 } || options.EndPoints.OfType<DnsEndPoint>().Any(IsMalformed))
        {
            throw new BadSettingException(
                "--cluster must be the address of a Redis, such as localhost:6379 or redis://localhost:6379. "
                + "The value is not repeated here, as it may hold a password. "
                + $"Put a password with odd characters in {PasswordVariable}.");
        }

        if (authorities is not null && !options.Ssl)
        {
            throw new BadSettingException(
                "--redis-ca applies only to a Redis with TLS. Begin --cluster with rediss://.");
        }

        options.Password = string.IsNullOrEmpty(options.Password) ? password : options.Password;
        options.SetDefaultPorts();
        return new RedisAddress(options, authorities);
    }

    /// <summary>Hides what looks like a Redis password, for messages that quote a command line.</summary>
    public static string Redact(string text) => Secret().Replace(text, "***");

    /// <summary>A copy that the caller may change.</summary>
    public ConfigurationOptions ToOptions() => _options.Clone();

    public override string ToString() => string.Join(", ", _options.EndPoints.Select(EndPointCollection.ToString));

    private static bool IsMalformed(DnsEndPoint endPoint) =>
        Uri.CheckHostName(endPoint.Host) == UriHostNameType.Unknown;

    private static ConfigurationOptions? FromList(string text)
    {
        // A comma in a password would turn the rest of it into a second host, which messages would then name.
        ConfigurationOptions options = ConfigurationOptions.Parse(text);
        bool hasHostAfterPassword = text.Split(',')
            .SkipWhile(part => !part.TrimStart().StartsWith("password", StringComparison.OrdinalIgnoreCase))
            .Any(part => part.Trim().Length > 0 && !part.Contains('='));
        return hasHostAfterPassword && options.EndPoints.Count > 1 ? null : options;
    }

    private static ConfigurationOptions? FromUrl(string text, string? password)
    {
        var url = new Uri(text);
        if (url.Scheme is not ("redis" or "rediss") || url.Query.Length > 0 || url.Fragment.Length > 0)
        {
            return null;
        }

        string[] login = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        if (login is [var only])
        {
            // A lone word is the user if the password is known. Otherwise it is the password, as for redis-cli.
            login = string.IsNullOrEmpty(password) ? ["", only] : [only, password];
        }

        string database = url.AbsolutePath.Trim('/');
        return new ConfigurationOptions
        {
            EndPoints = { { url.IdnHost, url.Port < 0 ? DefaultPort : url.Port } },
            User = login[0].Length > 0 ? login[0] : null,
            Password = login[1],
            Ssl = url.Scheme == "rediss",
            DefaultDatabase = database.Length > 0 ? ushort.Parse(database, provider: null) : null,
        };
    }

    [GeneratedRegex(@"(?<=rediss?://)\S*(?=@)|(?<=password\s?=)\S*[^\s'.]", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
