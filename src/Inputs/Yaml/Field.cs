using System.Globalization;
using System.Text.RegularExpressions;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Yaml;

/// <summary>One key's value, read as the type that the key wants. Every error names the place and the key.</summary>
/// <param name="Key">Dotted, from the top of the scenario.</param>
internal sealed partial record Field(string Key, Place Place, Node Value)
{
    /// <summary>Handed down to the sections inside this value.</summary>
    public KeyAdvice? KeyAdvice { get; init; }

    public bool IsNone => Value is Scalar { IsNull: true } || Is("none");

    /// <summary>The items of a list; a lone value counts as a list of one.</summary>
    public IReadOnlyList<Field> Items =>
        Value is Sequence list
            ? [.. list.Items.Select(item => this with { Place = item.Place, Value = item })]
            : [this];

    public IReadOnlyList<Field> OneOrMore() =>
        Items is { Count: > 0 } items ? items : throw Error("is an empty list. Fill it, or leave the key out.");

    public bool Is(string word) => Value is Scalar scalar && UserText.AsKey(scalar.Text) == word;

    /// <summary>Null where the value is empty, or is the word that stands for no number, such as auto.</summary>
    public Field? Unless(string word) => Is(word) || Value is Scalar { IsNull: true } ? null : this;

    /// <param name="predicate">The rest of a sentence that starts with the key.</param>
    public BadInputException Error(string predicate) => Place.Error($"{Key} {predicate}");

    public BadInputException Expected(string wanted, string advice = "") => Error(Value switch
    {
        Scalar { IsNull: true } => $"has no value. It must be {wanted}.",
        Scalar scalar => $"must be {wanted}, not {UserText.Quote(scalar.Text)}.{advice}",
        _ => $"must be {wanted}, not a {(Value is Sequence ? "list" : "map")}.{advice}",
    });

    public string Text(string wanted = "a word") =>
        Value is Scalar { IsNull: false } scalar ? UserText.Trim(scalar.Text).ToString() : throw Expected(wanted);

    /// <summary>One of <paramref name="words"/>, spelled as it is there.</summary>
    public string Word(IReadOnlyCollection<string> words, string advice = "")
    {
        string wanted = $"one of {string.Join(", ", words)}";
        return words.FirstOrDefault(word => Is(UserText.AsKey(word)))
            ?? throw Expected(wanted, Suggestions.DidYouMean(Text(wanted), words) + advice);
    }

    public T Choice<T>()
        where T : struct, Enum => Enum.Parse<T>(Word([.. Enum.GetNames<T>().Select(UserText.AsKey)]), ignoreCase: true);

    public bool Flag() =>
        Is("true") || Is("yes") || Is("on") ? true
        : Is("false") || Is("no") || Is("off") ? false
        : throw Expected("true or false");

    public double? TryNumber() =>
        double.TryParse(Digits(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : null;

    public double Number(Bounds bounds, string wanted = "a number")
    {
        double value = TryNumber() ?? throw Expected(wanted, NumberAdvice());
        return bounds.Objection(value) is string objection ? throw Error(objection) : value;
    }

    public long Whole(Bounds bounds, string wanted = "a whole number")
    {
        // A double would round a seed above 2^53.
        double rounded = Number(bounds, wanted);
        bool isExact = decimal.TryParse(Digits(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact);
        if (!isExact || !decimal.IsInteger(exact) || !double.IsInteger(rounded))
        {
            throw Expected(wanted);
        }

        return Thousands().IsMatch(Digits())
            ? throw Expected(wanted, " Leave out the point, or write 100_000 for a hundred thousand.")
            : exact is >= long.MinValue and <= long.MaxValue ? (long)exact
            : throw Expected($"{wanted} that fits in 64 bits");
    }

    public Spread Spread(Bounds bounds)
    {
        const string Wanted = "a number, or a range such as [1.2, 2.8]";
        return Items switch
        {
            [Field low, Field high] => new Spread(low.Number(bounds), high.Number(bounds)),
            _ when Value is Sequence list =>
                throw Error(
                    $"must be {Wanted}, not a list of {list.Items.Length}. To give each pair its own value, "
                    + "use devices."),
            _ => Number(bounds, Wanted),
        };
    }

    [GeneratedRegex(@"(?<=\d)_+(?=\d)")]
    private static partial Regex DigitSeparator();

    /// <summary>20.000 is twenty in English and twenty thousand in German.</summary>
    [GeneratedRegex(@"^[1-9]\d{0,2}\.000$")]
    private static partial Regex Thousands();

    private string Digits() => Value is Scalar scalar
        ? DigitSeparator().Replace(UserText.Trim(scalar.Text).ToString(), "").Replace('\u2212', '-')
        : "";

    private string NumberAdvice() =>
        Value is Sequence ? " To try several values, use 'd2d sweep'."
        : Digits().Contains(',', StringComparison.Ordinal)
            ? " Write decimals with a point (0.5), and thousands without a comma (100_000)."
        : Digits().Contains("db", StringComparison.OrdinalIgnoreCase)
            ? Key.Contains("_db", StringComparison.Ordinal) ? " Leave out the unit, which the key names."
            : Key is "gamma" or "nu" ? $" Leave out the unit: x dB is 10^(x/10). For dBm, use {Key}_dbm."
            : " Leave out the unit: only a key with db in its name is in decibels, and x dB is 10^(x/10)."
        : "";
}
