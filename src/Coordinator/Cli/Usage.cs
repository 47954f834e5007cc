using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using D2DActors.Inputs;

namespace D2DActors.Coordinator.Cli;

/// <summary>
/// Makes a mistake on the command line bad input like any other: one message that names it, and exit code 2.
/// </summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        if (parsed.Action is Examples)
        {
            return;
        }

        Command command = parsed.CommandResult.Command;
        string? problem = UnknownWord(parsed, command)
            ?? (parsed.Action is ParseErrorAction ? parsed.Errors[0].Message : null);
        if (problem is not null)
        {
            string name = command.Parents.Any() ? $"d2d {command.Name}" : "d2d";
            throw new BadInputException($"{problem} See '{name} --help'.");
        }
    }

    private static string? UnknownWord(ParseResult parsed, Command command)
    {
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] first, ..])
        {
            return Unknown("command", first, command.Subcommands.Select(known => known.Name));
        }

        // The parser takes an unknown option for the file argument, and would then blame the option's value.
        IEnumerable<string> arguments = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            ? []
            : parsed.CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens)
                .Select(token => token.Value);
        return arguments.Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', not (>= '0' and <= '9'), ..]) is string option
            ? Unknown("option", option.Split('=')[0], command.Options.Select(known => known.Name))
            : null;
    }

    private static string Unknown(string kind, string word, IEnumerable<string> known) =>
        $"Unknown {kind} '{word}'.{Suggestions.DidYouMean(word, known)}";
}
