using System.Text.Json;
using System.Text.Json.Nodes;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs;
using D2DActors.Inputs.Channels;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Forms;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Matrices;
using D2DActors.Inputs.Scenarios;
using D2DActors.Inputs.Traces;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;
using Json.Schema;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>Holds the JSON Schema to the reader, so that an editor and d2d agree on what is valid.</summary>
public sealed class SchemaTests : IDisposable
{
    private static readonly string Text =
        File.ReadAllText(Path.Combine(D2d.Repository, "scenarios", "scenario.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);
    private static readonly JsonNode Root = JsonNode.Parse(Text)!;

    private readonly InputFolder _folder =
        new InputFolder().With("t.csv", "-30\n-31\n").With("d.csv", "name,weight\na,1\n");

    [Fact]
    public void The_schema_has_exactly_the_readers_keys()
    {
        static IEnumerable<string> Keys(JsonNode section) =>
            section["properties"]!.AsObject().Select(property => property.Key);

        Assert.Equal(ScenarioKeys.Top, Keys(Root));
        Assert.Equal(ChannelReader.FadingKeys, Keys(Root["definitions"]!["fading"]!));
        Assert.Equal(TraceSpec.Keys, Keys(Root["definitions"]!["trace"]!));
        Assert.Equal(DeviceList.Keys, Keys(Root["definitions"]!["device"]!));
        Assert.Equal(DeviceTable.Keys, Keys(Root["definitions"]!["deviceTable"]!));
        Assert.Equal(SweepBlock.Keys, Keys(Root["definitions"]!["sweep"]!));
        Assert.Equal(ControlKeys.Keys, Keys(Root["definitions"]!["control"]!));
        Assert.Equal(ChurnKeys.Keys, Keys(Root["definitions"]!["churn"]!));
        Assert.Equal(TrafficInput.Keys, Keys(Root["definitions"]!["traffic"]!));
        Assert.Equal(RadioInput.Keys, Keys(Root["definitions"]!["radio"]!));
        Assert.Equal(LayoutInput.Keys, Keys(Root["definitions"]!["layout"]!));
        Assert.Equal(LayoutInput.EnbKeys, Keys(Root["definitions"]!["enb"]!));
        Assert.Equal(PathLossKeys.Keys, Keys(Root["definitions"]!["pathLoss"]!));
        Assert.Equal(GainsInput.Keys, Keys(Root["definitions"]!["gains"]!));
    }

    [Fact]
    public void The_schemas_defaults_are_the_readers()
    {
        IEnumerable<string> lines = Root["properties"]!.AsObject()
            .Where(property => property.Value!["default"] is not null)
            .Select(property => $"{property.Key}: {property.Value!["default"]!.ToJsonString()}");

        string[] withoutDefault = ["format", "devices", "sweep", "path_loss", "cross", "gamma_dbm", "nu_dbm"];
        Assert.Equal(ScenarioKeys.Top.Except(withoutDefault).Count(), lines.Count());
        Assert.Equal(new Scenario(), _folder.Load(string.Join('\n', lines)).Scenario);
    }

    [Theory]
    [InlineData(
        "format", "scheduler", "pairs", "slots", "warmup", "gamma", "nu", "price", "v", "cdf", "report_cost", "power",
        "amax", "wmax", "bits_per_value", "alpha", "weight")]
    [InlineData(
        "tau: 0, minislots", "direct: { mean", "direct: { fading", "direct: { fading: nakagami, m",
        "interference: { fading: rician, k", "direct: { m")]
    [InlineData(
        "direct: { trace: t.csv, unit: dBm, noise_dbm", "direct: { trace: t.csv, unit: dB, order",
        "direct: { trace: t.csv, unit: dB, offsets", "direct: { trace: t.csv, unit: dB, noise_dbm")]
    [InlineData(
        "direct: { trace: t.csv, unit: dB, decimal", "direct: { trace: t.csv, unit: dB, delimiter",
        "direct: { trace: t.csv, unit: dB, header")]
    [InlineData("direct: { trace: t.csv, unit: dB, loss", "direct: { trace: t.csv, unit: dB, bad_rows")]
    [InlineData(
        "devices: [{ weight", "devices: [{ direct_mean", "devices: [{ interference_mean", "sweep: { replications",
        "no_such_key")]
    [InlineData(
        "cdf_memory_slots", "weights", "control", "control: { signal_miss", "control: { report_delay",
        "control: { quantize", "churn: { mean_on_slots", "direct: { doppler",
        "devices: [{ joins", "devices: [{ leaves")]
    [InlineData(
        "traffic: { arrivals: poisson, packets_per_slot", "traffic: { arrivals: poisson, buffer_packets",
        "traffic: { arrivals: poisson, deadline_slots", "radio: { bandwidth_mhz", "radio: { noise_dbm_per_hz",
        "layout: { side_m: 500 }, radio: { gap_db", "layout: { side_m: 500 }, path_loss: { shadowing_db")]
    [InlineData("radio: { subchannels", "radio: { max_sinr_db", "cross: { mean", "cross: {}, radio: { gap_db")]
    public void The_schema_and_the_reader_accept_the_same_values(params string[] keys)
    {
        string[] values =
        [
            .. "-251 -250 -1 0 1e-21 1e-20 1e-10 1e-9 0.009 0.01 0.4 0.5 1 2 10 11 50 51 100 101 1024 1025".Split(' '),
            .. "10000 10001 1000000 1000001 2000000 2000001 1e12 2e12 1e20 2e20 [1,2] [1,2,3] []".Split(' '),
            .. "true false auto none learned known rayleigh nakagami rician replay shuffle".Split(' '),
            .. "point nonsense paper adaptive fixed seeded refuse skip".Split(' '),
            .. "centralized cads-uniform cads-linear cads-optimal irds splitting".Split(' '),
            .. Enum.GetNames<Delimiter>().Select(name => name.ToLowerInvariant()),
        ];
        foreach ((string key, string value) in keys.SelectMany(key => values.Select(value => (key, value))))
        {
            int open = key.Count('{') - key.Count('}');
            string yaml = $"{{ {key}: {value} {new string('}', open)}{new string(']', key.Count('['))} }}";
            Exception? error = Record.Exception(() => ScenarioSource.FromYaml(yaml, _folder.D2d.Folder).Load());

            // A schema sees one key at a time, and the least mean SNR is a limit on power × mean.
            bool isRead = error is null || error.Message.Contains("gives a mean SNR", StringComparison.Ordinal);
            Assert.True(isRead == IsValid(yaml), $"Only the {(isRead ? "reader" : "schema")} accepts {yaml}");
        }
    }

    [Fact]
    public void The_examples_and_a_saved_scenario_are_valid()
    {
        string[] files =
            Directory.GetFiles(Path.Combine(D2d.Repository, "scenarios"), "*.yaml", SearchOption.AllDirectories);
        string saved = _folder.Load(
            "tau: 1e-5\ndevices: d.csv\ndirect: { trace: t.csv, unit: dB, column: [1], missing: [x, 0], where: '-*', "
            + "skip: 1 }").ToYaml(folder: null);

        Assert.All([saved, .. files.Select(File.ReadAllText)], yaml => Assert.True(IsValid(yaml), yaml));
    }

    public void Dispose() => _folder.Dispose();

    private static bool IsValid(string yaml) =>
        Schema.Evaluate(JsonElement.Parse(JsonOf(YamlParser.Parse(yaml, new Place("a test"), "")))).IsValid;

    /// <summary>As an editor's YAML parser sees the text.</summary>
    private static string JsonOf(Node node) => node switch
    {
        Mapping map =>
            $"{{{string.Join(',', map.Entries.Select(entry => $"{JsonSerializer.Serialize(entry.Name)}:{JsonOf(entry.Value)}"))}}}",
        Sequence list => $"[{string.Join(',', list.Items.Select(JsonOf))}]",
        Scalar { IsQuoted: false, Text: "true" or "false" or "null" } word => word.Text,
        Scalar { IsQuoted: false } plain when double.TryParse(
            plain.Text, System.Globalization.CultureInfo.InvariantCulture,
            out double number) => JsonSerializer.Serialize(number),
        _ => JsonSerializer.Serialize(((Scalar)node).Text),
    };
}
