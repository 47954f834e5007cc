using D2DActors.Inputs.Channels;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Traces;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Scenarios;

/// <summary>One key set from outside the scenario file: by a flag, or for a point of a sweep.</summary>
/// <param name="Key">Dotted, such as direct.mean.</param>
/// <param name="Value">YAML.</param>
/// <param name="Origin">What an error blames, such as "--gamma".</param>
internal sealed record Setting(string Key, string Value, string Origin)
{
    /// <summary>What a path in the value is relative to; null for the working directory.</summary>
    public string? Folder { get; init; }

    /// <param name="assignment">As --set takes it, such as direct.mean=3.</param>
    public static Setting Of(string assignment) => assignment.Split('=', 2) is [{ Length: > 0 } key, string value]
        ? new Setting(Normalize(key), value, $"--set {key}")
        : throw new BadInputException(
            $"--set needs key=value, such as direct.mean=3, not {UserText.Quote(assignment)}.");

    /// <summary>The order to apply them in. No key may be set twice.</summary>
    public static Setting[] InOrder(Setting[] settings)
    {
        if (settings.GroupBy(setting => setting.Key).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new BadInputException(
                $"{repeated.Key} is set twice, by {string.Join(" and ", repeated.Select(setting => setting.Origin))}. "
                + "Keep one.");
        }

        // A whole section goes first, or it would wipe out a key set inside it.
        return [.. settings.OrderBy(setting => setting.Key.Count('.'))];
    }

    /// <summary>One spelling for "Direct.Mean" and "direct.mean".</summary>
    public static string Normalize(string key) => string.Join('.', key.Split('.').Select(UserText.AsKey));

    /// <summary>The scenario with this key set.</summary>
    public Mapping ApplyTo(Mapping scenario, string workingDirectory)
    {
        string[] path = Key.Split('.');
        var place = new Place(Origin);
        return path.Length > InputLimits.YamlDepth
            ? throw place.Error($"unknown key {UserText.Quote(Key)}.")
            : Set(scenario, path, Parse(path, place, Folder ?? workingDirectory));
    }

    /// <summary>
    /// In a path or a label, the # of "run #2" starts no comment, and the * of "*Node A" is no alias.
    /// </summary>
    private Node Parse(string[] path, Place place, string folder)
    {
        string key = path is [_, "where", _] ? "where" : UserText.AsKey(path[^1]);
        bool isPath = key is "trace" or "file";
        bool isText = isPath
            || key is "devices" or "layout" or "column" or "where" or "pair_by" or "sheet" or "missing" or "array";
        string text = Value.Trim();
        bool wouldBeMisread = text is ['*' or '&' or '!' or '%' or '@', ..]
            || text.Contains('#', StringComparison.Ordinal)
            || (isPath && text.Contains(": ", StringComparison.Ordinal));
        return isText && wouldBeMisread && text[0] is not ('"' or '\'' or '[' or '{')
            ? new Scalar(place, text, IsQuoted: true, folder)
            : YamlParser.Parse(Value, place, folder);
    }

    private static Mapping Set(Mapping parent, ReadOnlySpan<string> path, Node value)
    {
        if (path.Length == 1)
        {
            var entry = new Entry(value.Place, path[0], value);
            return WithoutSuperseded(parent, entry).With(entry);
        }

        string key = UserText.AsKey(path[0]);
        Entry? old = parent.Find(key);
        Mapping child = old?.Value switch
        {
            Mapping mapping => mapping,
            Scalar { IsNull: false } file when key is "devices" or "layout" && UserText.AsKey(file.Text) != "none" =>
                new Mapping(file.Place, [new Entry(file.Place, "file", file)]),
            _ => new Mapping(value.Place, []),
        };
        return parent.With(new Entry(old?.Place ?? value.Place, path[0], Set(child, path[1..], value)));
    }

    /// <summary>
    /// A new choice retires the file's keys that only served the old one, such as m when the fading becomes Rayleigh.
    /// </summary>
    private static Mapping WithoutSuperseded(Mapping section, Entry entry)
    {
        string word = entry.Value is Scalar scalar ? UserText.AsKey(scalar.Text) : "";
        IEnumerable<string> superseded = entry.Key switch
        {
            "trace" => [.. ChannelReader.FadingKeys, "digest"],
            "fading" when word == "nakagami" => [.. TraceSpec.Keys, "k", "doppler"],
            "fading" when word == "rician" => [.. TraceSpec.Keys, "m"],
            "fading" when word == "none" => [.. TraceSpec.Keys, "m", "k", "doppler"],
            "fading" => [.. TraceSpec.Keys, "m", "k"],
            "row" => ["column", "pair_by", "digest"],
            "column" => ["row", "digest"],
            "unit" when word != "dbm" && section.Find("trace") is not null => ["noise_dbm"],
            "noise" => ["noise_dbm"],
            "noise_dbm" => ["noise"],
            "unit" or "rows" or "loss" or "order" or "offsets" => [],
            "gamma" or "nu" => [$"{entry.Key}_dbm"],
            "gamma_dbm" => ["gamma"],
            "nu_dbm" => ["nu"],
            "packet_nats" => ["packet_bytes"],
            "packet_bytes" => ["packet_nats"],
            "arrivals" when word == "saturated" => TrafficInput.PacketKeys,
            "file" => [.. LayoutInput.SquareKeys, "digest"],
            _ when LayoutInput.OwnKeys.Contains(entry.Key) => [],
            _ => ["digest"],
        };
        return section.Without(superseded.Where(key => section.Find(key)?.Place.Line > 0));
    }
}
