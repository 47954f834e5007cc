using System.Globalization;
using System.Text.RegularExpressions;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Yaml;

/// <summary>Writes values so that they read back exactly.</summary>
internal static partial class YamlText
{
    public static string Of(Node node) => node switch
    {
        Scalar { IsNull: true } => "null",
        Scalar scalar => !scalar.IsQuoted && PlainValue().IsMatch(scalar.Text) ? scalar.Text : Text(scalar.Text),
        Sequence sequence => List(sequence.Items.Select(Of)),
        _ => Map(((Mapping)node).Entries.Select(entry => (Of(entry.KeyNode), (string?)Of(entry.Value)))),
    };

    /// <summary>
    /// The shortest form that gives the same double. The point before an exponent keeps it a number for YAML 1.1
    /// readers.
    /// </summary>
    public static string Number(double value)
    {
        string text = value.ToString(CultureInfo.InvariantCulture);
        return text.Replace("E", text.Contains('.', StringComparison.Ordinal) ? "e" : ".0e", StringComparison.Ordinal);
    }

    public static string? Number(double? value) => value is double given ? Number(given) : null;

    public static string Spread(Spread spread) =>
        spread.IsFixed ? Number(spread.Low) : List([Number(spread.Low), Number(spread.High)]);

    public static string Word(Enum choice) => choice.ToString().ToLowerInvariant();

    public static string Text(string text) =>
        PlainWord().IsMatch(text) && !Keyword().IsMatch(text) ? text : Quoted(text);

    /// <summary>For a key that takes a number as its text, such as a label or a marker.</summary>
    public static string TextOrNumber(string text) => PlainNumber().IsMatch(text) ? text : Text(text);

    public static string Quoted(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>Leaves out the keys whose value is null.</summary>
    public static string Map(params IEnumerable<(string Key, string? Value)> entries) =>
        $"{{ {string.Join(", ", Lines(entries))} }}";

    /// <summary>A map with one indented line for each key whose value is not null.</summary>
    public static string Block(params IEnumerable<(string Key, string? Value)> entries) =>
        string.Concat(Lines(entries).Select(line => $"\n  {line}"));

    private static IEnumerable<string> Lines(IEnumerable<(string Key, string? Value)> entries) =>
        entries.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key}: {entry.Value}");

    private static string Escape(char character) =>
        character is '"' or '\\' ? $"\\{character}"
        : char.IsControl(character) || character is '\u00A0' or '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFD'
            ? $"\\u{(int)character:X4}"
        : character.ToString();

    [GeneratedRegex(@"^([A-Za-z_/]|\.+/)[A-Za-z0-9_./-]*\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"^-?[A-Za-z0-9_./+][A-Za-z0-9_./+-]*\z")]
    private static partial Regex PlainValue();

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex("^(null|true|false|yes|no|on|off)$", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
