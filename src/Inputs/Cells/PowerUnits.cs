using System.Text.RegularExpressions;

namespace D2DActors.Inputs.Cells;

/// <summary>Finds what a file says of its units: after a number, in a column's name or in a row of units.</summary>
internal static partial class PowerUnits
{
    public const string Linear = "linear";

    private static readonly string[] Symbols = ["dBm", "dBW", "dBi", "dB", "mW", "W"];

    /// <summary>
    /// The unit whose symbol the text is, in any letter case and with or without brackets; else null.
    /// </summary>
    public static string? Parse(ReadOnlySpan<char> text)
    {
        text = text is ['(', .., ')'] or ['[', .., ']'] ? text[1..^1] : text;
        foreach (string unit in Symbols)
        {
            if (text.Equals(unit, StringComparison.OrdinalIgnoreCase))
            {
                return unit;
            }
        }

        return null;
    }

    /// <summary>Whether the text is a unit and can be nothing else. A lone W may be a label.</summary>
    public static bool IsCertain(ReadOnlySpan<char> text) => Parse(text) is not (null or "W");

    /// <summary>The unit in a name such as "RSSI (dBm)", "snr_db" or "sinrLinear"; else null.</summary>
    public static string? InName(string name) =>
        UnitWord().Matches(name) is [.., Match last] ? Parse(last.Value) ?? Linear : null;

    /// <summary>"RSSI (dBm)" gives "RSSI".</summary>
    public static string RemoveFromName(string name) => UnitWord().Matches(name) is [.., Match last]
        && name.AsSpan(last.Index + last.Length) is "" or ")" or "]"
        ? BeforeUnit().Replace(name[..last.Index], "")
        : name;

    /// <summary>Whether a name such as "pathloss_db" or "PL" says that larger values are weaker.</summary>
    public static bool IsLoss(string name) => LossWord().IsMatch(name);

    [GeneratedRegex("""
        (?i: (?<![a-z]) (db[mwi]? | mw | linear | (?<=.)lin) (?![a-z0-9]) )          # a word of its own
        | (?<=\w) (dBm? | Dbm? | Linear | Lin) $                                     # rxPowerDbm
        | (?i: (?<=si?nr | rssi? | rsrp | gain | loss | power) (dbm? | linear) $ )   # snrdb
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"([\s_]in)?[\s_(\[/,.-]*$", RegexOptions.RightToLeft)]
    private static partial Regex BeforeUnit();

    [GeneratedRegex("loss|atten|(?<![a-z])pl(db)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex LossWord();
}
