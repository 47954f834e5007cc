using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using D2DActors.Reports.Files;

namespace D2DActors.Studies.Checkpoints;

/// <summary>
/// The checkpoints in a run folder. It keeps the last two, so that a damaged one costs one interval and not the run.
/// </summary>
/// <param name="resultFolder">The folder that holds checkpoints/.</param>
/// <param name="run">Names the run whose checkpoints count.</param>
internal sealed class CheckpointStore(ResultFolder resultFolder, string run)
{
    public const string FolderName = "checkpoints";

    private const string Pattern = "slot-*.checkpoint";

    private readonly string _folder = resultFolder.PathOf(FolderName);
    private string? _latestPath;
    private IReadOnlyList<string?> _earlierBuilds = [];

    /// <summary>The checkpoints of this very scenario. Once its text is edited, they no longer count.</summary>
    public static CheckpointStore Of(ResultFolder resultFolder, string scenarioYaml) =>
        new(resultFolder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(scenarioYaml))));

    /// <summary>Removes what runs keep under checkpoints/, and nothing else that is there.</summary>
    public static void Clear(ResultFolder resultFolder) => Disk.TryRemove(() =>
    {
        string folder = resultFolder.PathOf(FolderName);
        string[] patterns = [RunPlan.FileName, RunPlan.FileName + AtomicFile.PartialSuffix, Pattern + "*"];
        foreach (string pattern in patterns)
        {
            Array.ForEach(Directory.GetFiles(folder, pattern), File.Delete);
        }

        Directory.Delete(folder, recursive: false);
    });

    public async Task SaveAsync(
        long slot, RunCost cost, SlotLogMark? slotLog, IAsyncEnumerable<byte[]> pieces, SlotLogMark? senderLog = null)
    {
        string path = Path.Combine(_folder, string.Create(CultureInfo.InvariantCulture, $"slot-{slot:D15}.checkpoint"));
        string?[] builds = [.. _earlierBuilds.Union([Builds.Current])];
        var header = new CheckpointHeader(run, slot, cost, slotLog) { Builds = builds, SenderLog = senderLog };
        await CheckpointFile.WriteAsync(path, header, pieces);
        foreach (string older in Directory.GetFiles(_folder, Pattern + "*").Except([path, _latestPath ?? path]))
        {
            Disk.TryRemove(() => File.Delete(older));
        }

        _latestPath = path;
    }

    /// <summary>The newest checkpoint that is whole; null if the run must start from slot 0.</summary>
    public Checkpoint? Latest(Action<string> warn)
    {
        string[] paths = Directory.Exists(_folder) ? Directory.GetFiles(_folder, Pattern) : [];
        foreach (string path in paths.OrderDescending(StringComparer.Ordinal))
        {
            CheckpointHeader? header = CheckpointFile.Verify(path);
            if (header?.Run == run)
            {
                (_latestPath, _earlierBuilds) = (path, header.Builds);
                return new Checkpoint(path, header);
            }

            warn(
                $"The checkpoint {Path.GetFileName(path)} "
                + $"{(header is null ? "is damaged" : "belongs to another run")}. Going further back; "
                + "the result will be the same.");
        }

        return null;
    }
}
