using System.Collections.Immutable;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;

namespace D2DActors.Inputs.Scenarios;

/// <summary>
/// A scenario file with the flags laid over it. A sweep loads it once for each point, from any thread,
/// so it is parsed once and the tables that it names are read once.
/// </summary>
internal sealed class ScenarioSource
{
    private readonly TableCache _tables = new();
    private readonly Mapping _root;
    private readonly string _workingDirectory;
    private string[] _warnings = [];

    private ScenarioSource(
        string text, string folder, string name, IEnumerable<Setting> settings, string workingDirectory)
    {
        (Text, Folder, Name, _workingDirectory) = (text, folder, name, workingDirectory);
        Settings = [.. settings.Select(setting => setting with { Folder = setting.Folder ?? workingDirectory })];
        _root = Overlay(RootOf(YamlParser.Parse(text, new Place(name, 1), folder)), Settings);
        Sweep = ScenarioReader.Open(_root)["sweep"] is { IsNone: false } sweep ? SweepBlock.Read(sweep, folder) : null;
    }

    /// <summary>The file's text; empty without a file.</summary>
    public string Text { get; }

    /// <summary>What paths in the text are relative to.</summary>
    public string Folder { get; }

    /// <summary>What errors call the file.</summary>
    public string Name { get; }

    /// <summary>The keys laid over the file, each with its folder.</summary>
    public ImmutableArray<Setting> Settings { get; }

    /// <summary>Null if the file has no <c>sweep:</c> block.</summary>
    public SweepBlock? Sweep { get; }

    /// <param name="path">Null for the defaults.</param>
    /// <param name="workingDirectory">
    /// What the path, and paths in settings, are relative to; null for the process's own.
    /// </param>
    public static ScenarioSource Open(string? path, IEnumerable<Setting> settings, string? workingDirectory = null)
    {
        workingDirectory = Path.GetFullPath(workingDirectory ?? ".");
        if (path is null)
        {
            return new ScenarioSource("", workingDirectory, "the scenario", settings, workingDirectory);
        }

        string fullPath = FilePaths.Locate(path, workingDirectory, "The scenario file");
        (string text, string? assumed) = InputFile.Read(fullPath, path, InputLimits.ScenarioBytes, bytes =>
        {
            var file = new TextFile(bytes, declared: null);
            return (file.Rewind().ReadToEnd(), file.IsEncodingAssumed ? file.EncodingName : null);
        });
        var source = new ScenarioSource(text, Path.GetDirectoryName(fullPath)!, path, settings, workingDirectory);
        source._warnings =
            UserText.Trim(text).IsEmpty ? [$"{path} is empty, so every key has its default."]
            : assumed is not null && YamlText.Of(source._root).Any(character => !char.IsAscii(character))
                ? [$"{path} is not valid Unicode and was read as {assumed}. If a name looks wrong, save it as UTF-8."]
            : [];
        return source;
    }

    /// <param name="folder">What paths are relative to.</param>
    /// <param name="name">What errors call the text.</param>
    public static ScenarioSource FromYaml(
        string text, string folder, string name = "scenario.yaml", IEnumerable<Setting>? settings = null) =>
        new(text, Path.GetFullPath(folder), name, settings ?? [], Path.GetFullPath(folder));

    /// <param name="more">These win over the file and the flags.</param>
    /// <exception cref="BadInputException">The scenario, or a file that it names, is at fault.</exception>
    public LoadedScenario Load(params IEnumerable<Setting> more) =>
        ScenarioReader.Read(Overlay(_root, more), _tables, _warnings);

    private static Mapping RootOf(Node document) => document switch
    {
        Mapping mapping => mapping,
        Scalar { IsNull: true } => new Mapping(document.Place, []),
        _ => throw document.Place.Error(
            "a scenario is lines of 'key: value', with a space after the colon, such as 'pairs: 10'. "
                + "'d2d init' writes one to start from, which also shows how to name a trace."),
    };

    private Mapping Overlay(Mapping root, IEnumerable<Setting> settings) =>
        settings.Aggregate(root, (scenario, setting) => setting.ApplyTo(scenario, _workingDirectory));
}
