using System.CommandLine;
using System.Globalization;
using D2DActors.Hosting.Connections;

namespace D2DActors.Flags;

/// <summary>
/// A flag with an environment variable behind it, as containers want: --cluster-id falls back to D2D_CLUSTER_ID.
/// </summary>
internal sealed class Flag
{
    private readonly Option _option;
    private readonly string? _variable;

    /// <param name="name">With its dashes.</param>
    /// <param name="valueName">For the help; null makes a switch.</param>
    /// <param name="description">For the help.</param>
    /// <param name="hasVariable">Whether the environment may set it.</param>
    public Flag(string name, string? valueName, string description, bool hasVariable = true)
    {
        _variable = hasVariable ? "D2D_" + name[2..].Replace('-', '_').ToUpperInvariant() : null;
        _option = valueName is null ? new Option<bool>(name) : new Option<string>(name) { HelpName = valueName };
        _option.Description = hasVariable ? $"{description} [{_variable}]" : description;
    }

    public string Name => _option.Name;

    public void AddTo(Command command) => command.Options.Add(_option);

    public bool IsOnCommandLine(ParseResult parsed) => parsed.GetResult(_option) is { Implicit: false };

    /// <summary>Null if neither is set. An empty variable counts as not set.</summary>
    public string? Text(ParseResult parsed)
    {
        if (IsOnCommandLine(parsed))
        {
            return _option is Option<bool> onOrOff
                ? parsed.GetValue(onOrOff).ToString()
                : parsed.GetValue((Option<string>)_option);
        }

        return _variable is not null && Environment.GetEnvironmentVariable(_variable) is { Length: > 0 } text
            ? text
            : null;
    }

    public int? Number(ParseResult parsed, int min, int max) => Text(parsed) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out int number)
            && number >= min && number <= max => number,
        _ => throw Refuse(parsed, $"a whole number from {min} to {max}"),
    };

    public bool IsOn(ParseResult parsed) => Text(parsed)?.ToLowerInvariant() switch
    {
        null or "false" or "0" => false,
        "true" or "1" => true,
        _ => throw Refuse(parsed, "true or false"),
    };

    public BadSettingException Refuse(ParseResult parsed, string expected) =>
        new(
            $"{(IsOnCommandLine(parsed) ? Name : _variable)} must be {expected}, "
            + $"not '{RedisAddress.Redact(Text(parsed) ?? "")}'.");
}
