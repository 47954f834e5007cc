using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Inputs.Yaml;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Sweeps;

/// <summary>
/// One varied key, with its ranges written out and each value in the forms that files and plots need.
/// </summary>
internal sealed partial class Axis
{
    /// <summary>A number that a decimal holds exactly.</summary>
    private const string Digits = @"[0-9]{1,15}(\.[0-9]{1,12})?";

    private readonly SweepAxis _given;

    public Axis(SweepAxis given)
    {
        _given = given;
        if (Key.Split('.')[0] is "sweep" or "format")
        {
            throw Error($"{Key} describes the file, not the network, so it cannot vary.");
        }

        Values = [.. given.Values.SelectMany(Expand).Take(Grid.MaxPoints + 1)];
        HashSet<object> seen = [];
        if (Values.FirstOrDefault(value => !seen.Add(value.Datum)) is AxisValue repeated)
        {
            throw Error(
                $"{Key} has the value {UserText.Quote(repeated.Label)} twice. Keep one; "
                + "to repeat a point with other seeds, use --replications.");
        }

        IsNumeric = Values.All(value => value.Number is not null);
    }

    public string Key => _given.Key;

    public ImmutableArray<AxisValue> Values { get; }

    public bool IsNumeric { get; }

    /// <summary>
    /// Reads the key=a,b,c of --vary. The values are the items of a YAML list, so one may be a list or a map itself.
    /// </summary>
    public static SweepAxis ParseFlag(string text, string folder)
    {
        if (text.Split('=', 2) is not [{ Length: > 0 } key, string values]
            || YamlParser.Parse(
                $"[{values}]", new Place($"--vary {key}"), folder) is not Sequence { Items.IsEmpty: false } list)
        {
            throw new BadInputException(
                "--vary needs a key and its values, such as gamma=0.1,0.5,1 or pairs=1..20, "
                + $"not {UserText.Quote(text)}.");
        }

        return new SweepAxis(Setting.Normalize(key), [.. list.Items.Select(YamlText.Of)], $"--vary {key}", folder);
    }

    public Setting SettingOf(AxisValue value) => new(Key, value.Yaml, _given.Origin) { Folder = _given.Folder };

    private IEnumerable<AxisValue> Expand(string yaml)
    {
        if (YamlParser.Parse(yaml, new Place(_given.Origin), _given.Folder) is not Scalar scalar)
        {
            return [new AxisValue(yaml, yaml)];
        }

        return RangePattern().Match(scalar.Text) is { Success: true } range
            ? Steps(range).Select(number => new AxisValue(number, DatumOf(number)))
            : [new AxisValue(yaml, DatumOf(scalar.Text))];
    }

    /// <summary>In decimal arithmetic, so that the third step of 0.1 is 0.3.</summary>
    private IEnumerable<string> Steps(Match range)
    {
        decimal Part(string name) =>
            range.Groups[name].Success ? decimal.Parse(range.Groups[name].Value, CultureInfo.InvariantCulture) : 1;
        decimal from = Part("from"), to = Part("to"), step = Part("step");
        if (step == 0 || to < from || (to - from) % step != 0)
        {
            throw Error(
                $"the range {range.Value} does not end on its last value. "
                + "Write FROM..TO or FROM..TO:STEP with whole steps upwards, such as 0.1..2:0.1.");
        }

        for (decimal value = from; value <= to; value += step)
        {
            yield return value.ToString("0.############", CultureInfo.InvariantCulture);
        }
    }

    private object DatumOf(string text)
    {
        string digits = text.Replace("_", "", StringComparison.Ordinal).Replace('−', '-');
        if (long.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out long whole))
        {
            return whole;
        }

        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : Key == "scheduler" ? UserText.AsKey(text).Replace('_', '-')
            : text;
    }

    private BadInputException Error(string problem) => new($"{_given.Origin}: {problem}");

    [GeneratedRegex($@"^(?<from>-?{Digits})\.\.(?<to>-?{Digits})(:(?<step>{Digits}))?\z")]
    private static partial Regex RangePattern();
}

/// <param name="Yaml">What the scenario reader is given.</param>
/// <param name="Datum">What CSV and JSON hold: a long, a double or a string.</param>
internal sealed record AxisValue(string Yaml, object Datum)
{
    public double? Number => Datum switch
    {
        long whole => whole,
        double number => number,
        _ => null,
    };

    public string Label => Datum switch
    {
        long whole => whole.ToString(CultureInfo.InvariantCulture),
        double number => Numbers.Plain(number),
        _ => (string)Datum,
    };
}
