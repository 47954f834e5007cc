using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scheduling;
using D2DActors.Reports.Results;
using D2DActors.Studies.Engines;

namespace D2DActors.Studies.Sweeps;

/// <summary>
/// sweep.json: all that it takes to carry a sweep on. It holds the scenario's text, so a later edit of the file changes
/// nothing. Its folders are relative to the sweep's own, so a project can move with its results.
/// </summary>
/// <param name="Inputs">A digest of the traces and device tables as they were read.</param>
internal sealed record SweepPlan(
    int Format, string Name, string Scenario, string Folder, IReadOnlyList<PlannedKey> Settings,
    IReadOnlyList<PlannedKey> Vary,
    int Replications, string Inputs, Execution Execution)
{
    public const string FileName = "sweep.json";
    public const int CurrentFormat = 1;

    /// <summary>Those that its schedulers came from; absent if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PluginStamp>? Plugins { get; init; }

    [JsonIgnore]
    public bool IsValid => Replications > 0 && Execution.IsValid
        && Settings.Concat(Vary).All(key => key is { Values.Count: > 0 } && !key.Values.Contains(null));

    public static SweepPlan Of(Sweep sweep, Execution execution, ResultFolder folder)
    {
        string Relative(string path) => Path.GetRelativePath(folder.Path, path);
        return new SweepPlan(
            CurrentFormat,
            sweep.Source.Name,
            sweep.Source.Text,
            Relative(sweep.Source.Folder),
            [
                .. sweep.Source.Settings.Select(setting =>
                    new PlannedKey(setting.Key, [setting.Value], Relative(setting.Folder!))),
            ],
            [.. sweep.GivenAxes.Select(axis => new PlannedKey(axis.Key, axis.Values, Relative(axis.Folder)))],
            sweep.Grid.Replications,
            sweep.InputDigest,
            execution)
        {
            Plugins = UsedPlugins.Of(sweep.Schedulers),
        };
    }

    public static SweepPlan Read(ResultFolder folder) =>
        SummaryJson.Read<SweepPlan>(folder.PathOf(FileName), CurrentFormat) is { IsValid: true } plan
            ? plan
            : throw new BadInputException(
                $"{folder.PathOf(FileName)} is damaged. Restore it, or start the sweep again in another folder.");

    public void Write(ResultFolder folder) => SummaryJson.Save(folder.PathOf(FileName), this);

    /// <summary>Ties a journal to what its point numbers mean.</summary>
    public string Digest()
    {
        string keys =
            string.Join('\n', Settings.Concat(Vary).Select(key => $"{key.Key}={string.Join('\0', key.Values)}"));
        return Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{Scenario}\n{keys}\n{Replications}\n{Inputs}")), 0, 8);
    }

    /// <summary>Reads the traces again, and refuses to mix points of two different inputs.</summary>
    public Sweep Reopen(ResultFolder folder, CancellationToken cancellation)
    {
        UsedPlugins.Require(folder, Plugins);
        string origin = Path.Combine(folder.ShortPath, FileName);
        string Full(string path) => Path.GetFullPath(path, folder.Path);
        var sweep = new Sweep(
            ScenarioSource.FromYaml(
                Scenario,
                Full(Folder),
                Name,
                Settings.Select(key => new Setting(key.Key, key.Values[0], origin) { Folder = Full(key.Folder) })),
            Vary.Select(key => new SweepAxis(key.Key, [.. key.Values], origin, Full(key.Folder))),
            Replications,
            cancellation: cancellation);
        UsedPlugins.RefuseStandIns(folder, Plugins, sweep.Schedulers);
        return sweep.InputDigest == Inputs ? sweep : throw new BadInputException(
            $"A trace, matrix or device table has changed since the sweep in {folder.ShortPath} began. "
            + "Put the old file back, "
            + "or start the sweep again.");
    }
}

/// <param name="Values">As YAML.</param>
/// <param name="Folder">What paths among them are relative to.</param>
internal sealed record PlannedKey(string Key, IReadOnlyList<string> Values, string Folder);
