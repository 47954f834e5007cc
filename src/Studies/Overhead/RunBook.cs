using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using D2DActors.Model.Scenarios;
using D2DActors.Reports;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;
using D2DActors.Studies.Points;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Overhead;

/// <param name="Name">Tells it from every other run of the study.</param>
internal sealed record PlannedPoint(string Name, int Pairs, Func<Scenario> Load);

/// <summary>
/// The results of a study that decides on its next runs by its last. Each batch has a journal, named by its runs. A
/// resumed study takes the same steps again, and finds them there.
/// </summary>
/// <param name="planDigest">That of all that the names of the runs leave out.</param>
internal sealed class RunBook(ResultFolder folder, string planDigest, Runner runner, Scenario largest)
{
    public const string FolderName = "journals";

    private readonly Dictionary<string, Summary> _summaries = [];

    /// <summary>The builds that made the results which were found in journals.</summary>
    public HashSet<string?> SavedBuilds { get; } = [];

    public int Count => _summaries.Count;

    public bool Has(PlannedPoint run) => _summaries.ContainsKey(run.Name);

    public Summary SummaryOf(PlannedPoint run) => _summaries[run.Name];

    /// <summary>Runs those that it lacks, the largest first, so that no core waits long for the last.</summary>
    public async Task RunAsync(IEnumerable<PlannedPoint> wanted, string label, CancellationToken interruption)
    {
        PlannedPoint[] runs =
            [.. wanted.Where(run => !Has(run)).DistinctBy(run => run.Name).OrderByDescending(run => run.Pairs)];
        string names = string.Join('\n', runs.Select(run => run.Name).Prepend(planDigest));
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(names)), 0, 8);
        Directory.CreateDirectory(folder.PathOf(FolderName));
        using var journal =
            Journal.Open(Path.Combine(folder.PathOf(FolderName), $"{digest}.journal"), runs.Length, digest);
        SavedBuilds.UnionWith(journal.SavedBuilds);

        using IProgressBar bar = folder.Caller.StartProgress(label);
        var pool = new PointPool(runner.Cluster, runner.Execution, folder.Caller.Note);
        await pool.RunAsync([.. journal.Missing], journal.Append, ScenarioOf, largest, bar, interruption);
        foreach ((int point, PlannedPoint run) in runs.Index())
        {
            PointRecord record = journal.Read(point);
            _summaries[run.Name] = record.Summary ?? throw new RunFailedException($"{run.Name} failed: {record.Error}");
        }

        Scenario ScenarioOf(int point, out ImmutableArray<string> warnings)
        {
            warnings = [];
            return runs[point].Load();
        }
    }
}
