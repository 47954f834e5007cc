using System.Text;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

/// <summary>A temporary folder in which a test saves a scenario and its tables, and reads them back.</summary>
internal sealed class InputFolder : IDisposable
{
    public const string Dbm = "unit: dBm, noise_dbm: -80";

    public D2d D2d { get; } = new();

    /// <summary>The readings in dBm that gave a column's gains.</summary>
    public static double[] Readings(LoadedScenario loaded, int column = 0) =>
        [.. Gains(loaded, column).Select(gain => Math.Round((10 * Math.Log10(gain)) - 80, 9))];

    public static double[] Gains(LoadedScenario loaded, int column = 0) =>
        ((TraceChannel)loaded.Scenario.Direct).Columns[column].Gains.ToArray();

    /// <summary>Of a short run.</summary>
    public static string Fingerprint(LoadedScenario loaded) =>
        DirectEngine.Run(
            loaded.Scenario with { Slots = 100, Warmup = 0 }, TestContext.Current.CancellationToken).Fingerprint;

    public static byte[] Encode(string text, string encoding, bool withMark)
    {
        Encoding coder = CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        return coder.GetBytes(withMark ? $"\uFEFF{text}" : text);
    }

    /// <summary>Asserts bad input, with a message that holds each of the phrases.</summary>
    public static void Refused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<BadInputException>(read).Message;
        Assert.All(
            phrases, phrase =>
                Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"No \"{phrase}\" in: {message}"));
    }

    public InputFolder With(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(D2d.PathOf(name))!);
        File.WriteAllBytes(D2d.PathOf(name), content);
        return this;
    }

    public InputFolder With(string name, string text)
    {
        D2d.Write(name, text);
        return this;
    }

    public ScenarioSource Open(string path, params Setting[] settings) =>
        ScenarioSource.Open(path, settings, D2d.Folder);

    public LoadedScenario Load(string yaml) => With("s.yaml", yaml).Open("s.yaml").Load();

    public LoadedScenario Trace(string table, string keys = "", string unit = Dbm) =>
        With("t.csv", table).Load($"direct: {{ trace: t.csv, {unit}, {keys} }}");

    public LoadedScenario Devices(string table, string keys = "") =>
        With("d.csv", table).Load($"devices: {{ file: d.csv, {keys} }}");

    public void Dispose() => D2d.Dispose();
}
