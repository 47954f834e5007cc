using System.Collections.Immutable;
using System.Text.RegularExpressions;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Devices;

/// <summary>The four columns of a pair's position, and how to tell that they are not in metres.</summary>
internal static partial class Coordinates
{
    public const string DegreesAdvice =
        "Positions must be in metres on a flat map: project them first, such as to UTM.";

    public static readonly ImmutableArray<string> Keys = ["tx_x", "tx_y", "rx_x", "rx_y"];

    private const double MaxDegrees = 360;

    /// <summary>No real layout has only links that are shorter. In degrees this is over 50 km.</summary>
    private const double ShortLink = 0.5;

    /// <summary>The key that "Tx X (m)" or "tx_x_m" names; null if it names no coordinate in metres.</summary>
    public static string? KeyIn(string name) => InMetres().Match(name) is { Success: true } match
        ? $"{match.Groups["end"].Value}_{match.Groups["axis"].Value}".ToLowerInvariant()
        : null;

    public static bool NamesDegrees(string name) => InDegrees().IsMatch(name);

    public static bool LookLikeDegrees(IEnumerable<LinkPosition> links) => links.All(link => link.Length < ShortLink
        && Array.TrueForAll([link.TxX, link.TxY, link.RxX, link.RxY], value => Math.Abs(value) <= MaxDegrees));

    [GeneratedRegex(@"^\W*(?<end>tx|rx)[\W_]*(?<axis>x|y)[\W_]*(m|metres|meters)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex InMetres();

    [GeneratedRegex(
        @"(^|[\W_]|tx|rx)(lat|lon|lng|long|latitude|longitude|deg|degrees)($|[\W_\d])|°", RegexOptions.IgnoreCase)]
    private static partial Regex InDegrees();
}
