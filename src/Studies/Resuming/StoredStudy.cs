using D2DActors.Inputs;
using D2DActors.Studies.Checkpoints;
using D2DActors.Studies.Comparisons;
using D2DActors.Studies.Overhead;
using D2DActors.Studies.Paper;
using D2DActors.Studies.Plans;
using D2DActors.Studies.Runs;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Studies.Resuming;

/// <summary>Finds the study that a result folder holds.</summary>
internal static class StoredStudy
{
    private static readonly Kind[] Kinds =
    [
        new(
            RunStudy.Name, RunStudy.IsIn, (folder, _) => RunStudy.Reopen(folder),
            [RunPlan.FileName, RunFiles.SeriesName]),
        new(
            ComparisonStudy.Name,
            ComparisonStudy.IsIn,
            (folder, _) => ComparisonStudy.Reopen(folder),
            ["comparison.*"]),
        new(SweepStudy.Name, SweepStudy.IsIn, SweepStudy.Reopen, [SweepPlan.FileName]),
        new(PaperStudy.Name, PaperStudy.IsIn, (folder, _) => PaperStudy.Reopen(folder), [PaperPlan.FileName]),
        new(OverheadStudy.Name, OverheadStudy.IsIn, OverheadStudy.Reopen, [OverheadPlan.FileName]),
    ];

    private static readonly EnumerationOptions OneLevelDown =
        new() { RecurseSubdirectories = true, MaxRecursionDepth = 1, AttributesToSkip = FileAttributes.None };

    /// <exception cref="BadInputException">The folder holds none, or a damaged one.</exception>
    public static Study Open(ResultFolder folder, CancellationToken cancellation)
    {
        Kind[] present = [.. Kinds.Where(kind => kind.IsIn(folder))];
        string? named = folder.Holds(Study.KindFileName) ? File.ReadAllText(folder.PathOf(Study.KindFileName)) : null;

        // Only a folder that release 1.0.0 overwrote holds several studies and names none. There the dates decide.
        Kind? latest = Array.Find(present, kind => kind.Name == named?.Trim())
            ?? present.MaxBy(kind => LastWritten(folder, kind.Files));
        return latest?.Reopen(folder, cancellation) ?? throw new BadInputException(
            $"{folder.ShortPath} holds no run, comparison or sweep to carry on. "
            + "Name the folder that the command printed.");
    }

    private static DateTime LastWritten(ResultFolder folder, string[] names) => names
        .SelectMany(name => Directory.EnumerateFiles(folder.Path, name, OneLevelDown))
        .Select(File.GetLastWriteTimeUtc)
        .DefaultIfEmpty()
        .Max();

    /// <param name="Files">Names of files that only this kind of study writes.</param>
    private sealed record Kind(
        string Name,
        Func<ResultFolder, bool> IsIn,
        Func<ResultFolder, CancellationToken, Study> Reopen,
        string[] Files);
}
