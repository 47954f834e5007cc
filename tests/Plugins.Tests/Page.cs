using System.Text.RegularExpressions;

namespace D2DActors.Plugins.Tests;

/// <summary>A fenced block of a page of the manual.</summary>
/// <param name="FileName">Set if the sentence before it is "Save this as `name`:".</param>
internal sealed record Block(string Language, string Text, string? FileName);

internal static partial class Page
{
    public static Block[] BlocksOf(string path) =>
    [
        .. Fenced().Matches(Sources.Read(path)).Select(block => new Block(
            block.Groups["language"].Value,
            block.Groups["text"].Value,
            block.Groups["name"].Success ? block.Groups["name"].Value : null)),
    ];

    /// <summary>The paths in backticks that lead into a folder, such as `figure/report.html`.</summary>
    public static string[] ResultFilesOf(string path) =>
        [.. ResultFile().Matches(Sources.Read(path)).Select(file => file.Groups[1].Value)];

    [GeneratedRegex(@"(?s)(Save this as `(?<name>[^`]+)`:\s+)?```(?<language>\w+)\n(?<text>.*?)```")]
    private static partial Regex Fenced();

    [GeneratedRegex(@"`(\w+/[\w/]+\.\w+)`")]
    private static partial Regex ResultFile();
}
