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
        _data = tables.Get(YamlText.Map(spec.ToYaml(folder: null)), () => spec.File.Read(file => TraceReader.Read(file, spec)));
        spec.File.CheckDigest(_data.Digest);
        Channel = new TraceChannel([.. _data.Columns.Select(column => column.Trace)], spec.Order) { Offsets = spec.Offsets };
    }

    public override Channel Channel { get; }

    public override int ListedPairs => _spec.IsColumnList ? _data.Columns.Length : 0;

    public override IEnumerable<string> Warnings(Scenario scenario) =>
        _data.Warnings.Concat(_data.Columns.Distinct().SelectMany(column => column.Warnings(scenario.Power)).Take(MaxWarnings)).Concat(SharingWarnings(scenario));

    public override IEnumerable<string> Describe() =>
        [$"{_key}: {_spec.File.Name} ({_data.Layout})", .. _data.Columns.Distinct().Select(column => $"  {column.Describe()}")];

    public override string ToYaml(string? folder) =>
        YamlText.Block(
        [
            .. _spec.ToYaml(folder),
            ("order", YamlText.Word(_spec.Order)),
            ("offsets", _spec.Offsets == TraceOffsets.Fixed ? null : YamlText.Word(_spec.Offsets)),
            ("digest", YamlText.Quoted(_data.Digest)),
        ]);

    private IEnumerable<string> SharingWarnings(Scenario scenario)
    {
        int columns = _data.Columns.Length, sharing = (scenario.Pairs + columns - 1) / columns;
        if (columns > 1 && columns != scenario.Pairs)
        {
            yield return $"{_key}.column lists {columns} columns for {UserText.Count(scenario.Pairs, "pair")}, so "
                + (columns > scenario.Pairs ? "the last ones are not used." : "the pairs take them in turn.");
        }

        if (_spec.Order != TraceOrder.Replay)
        {
            if (_spec.Offsets == TraceOffsets.Seeded)
            {
                yield return $"{_key}.offsets has no effect with order: shuffle, whose draws follow the seed anyway.";
            }

            yield break;
        }

        if (_data.Columns.Min(column => column.Trace.Gains.Length) is int rows && sharing > rows)
        {
            yield return $"{_key}: {sharing:N0} pairs replay {UserText.Count(rows, "row")}, so some see the very same gains. With order: shuffle they are independent.";
        }

        if (columns > 1 && _data.Columns.Any(column => column.Skipped != _data.Columns[0].Skipped))
        {
            yield return $"{_key}: the columns skip different rows, so in a replay the readings of one row do not stay in one slot.";
        }
    }
}
