using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Traces;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Channels;

/// <summary>A measured channel: the scenario's keys, and the file that they led to.</summary>
internal sealed class TraceInput : ChannelInput
{
    private const int MaxWarnings = 8;

    private readonly string _key;
    private readonly TraceSpec _spec;
    private readonly TraceData _data;

    /// <param name="key">direct or interference.</param>
    public TraceInput(string key, TraceSpec spec, TableCache tables)
    {
        (_key, _spec) = (key, spec);
        _data = tables.Get(
            YamlText.Map(spec.ToYaml(folder: null)),
            () => spec.File.Read(spec.TableOptions(), table => TraceReader.Read(table, spec)));
        spec.File.CheckDigest(_data.Digest);
        Channel = new TraceChannel([.. _data.Links.Select(link => link.Trace)], spec.Order) { Offsets = spec.Offsets };
    }

    public override Channel Channel { get; }

    public override int ListedPairs => _spec.IsList || !_spec.PairBy.IsEmpty ? _data.Links.Length : 0;

    /// <summary>A matrix's diagonal would pass for outliers, so it gets no advice on those.</summary>
    public override IEnumerable<string> Warnings(Scenario scenario) => _data.Warnings
        .Concat(_key == "direct" && _data.MatrixWarning is string matrix
            ? [matrix]
            : _data.Links.Distinct().SelectMany(link => link.Warnings(scenario.Power)).Take(MaxWarnings))
        .Concat(SharingWarnings(scenario.Pairs));

    public override IEnumerable<string> Describe() =>
    [
        $"{_key}: {_spec.File.Name} ({_data.Layout})",
        .. _data.Links.Distinct().Select(link => $"  {link.Description}"),
    ];

    public override string ToYaml(string? folder) => YamlText.Block(
    [
        .. _spec.ToYaml(folder),
        ("order", YamlText.Word(_spec.Order)),
        ("offsets", _spec.Offsets == TraceOffsets.Fixed ? null : YamlText.Word(_spec.Offsets)),
        ("digest", YamlText.Quoted(_data.Digest)),
    ]);

    private IEnumerable<string> SharingWarnings(int pairs)
    {
        int links = _data.Links.Length;
        if (links > 1 && links != pairs)
        {
            string listed = !_spec.PairBy.IsEmpty ? $"pair_by finds {links} links"
                : _spec.Rows.IsEmpty ? $"column lists {links} columns"
                : $"row lists {links} rows";
            yield return $"{_key}.{listed} for {UserText.Count(pairs, "pair")}, so "
                + (links > pairs ? "the last ones are not used." : "the pairs take them in turn.");
        }

        if (_spec.Order != TraceOrder.Replay)
        {
            if (_spec.Offsets == TraceOffsets.Seeded)
            {
                yield return $"{_key}.offsets has no effect with order: shuffle, whose draws follow the seed anyway.";
            }

            yield break;
        }

        int pairsPerLink = (pairs + links - 1) / links;
        int rows = _data.Links.Min(link => link.Trace.Gains.Length);
        if (pairsPerLink > rows)
        {
            yield return $"{_key}: {pairsPerLink:N0} pairs replay {UserText.Count(rows, "row")}, "
                + "so some see the very same gains. With order: shuffle they are independent.";
        }

        if (_spec.Columns.Length > 1 && _data.Links.Any(link => link.Skipped != _data.Links[0].Skipped))
        {
            yield return $"{_key}: the columns skip different rows, "
                + "so in a replay the readings of one row do not stay in one slot.";
        }
    }
}
