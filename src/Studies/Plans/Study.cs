using D2DActors.Hosting;
using D2DActors.Reports;
using D2DActors.Reports.Files;
using D2DActors.Reports.Html;
using D2DActors.Reports.Results;
using D2DActors.Reports.Text;
using D2DActors.Studies.Engines;

namespace D2DActors.Studies.Plans;

/// <summary>
/// A plan of runs in its result folder: one run, a comparison, a sweep, or a study of many sweeps. A plan says what to
/// run and what to make of it. <see cref="CarryOutAsync"/> does the rest, alike for new and for resumed work.
/// </summary>
/// <param name="isNew">False if the folder holds the plan already.</param>
internal abstract class Study(ResultFolder folder, bool isNew) : IDisposable
{
    /// <summary>--overwrite leaves other studies' files in place, so this file names the kind begun last.</summary>
    public const string KindFileName = ".d2d-study";

    /// <summary>Such as "run", "comparison" or "sweep".</summary>
    public abstract string Kind { get; }

    /// <summary>How the study began, and so how it goes on unless told otherwise.</summary>
    public abstract Execution Execution { get; }

    /// <summary>
    /// Whether whole runs go to the silos, one to a core. Otherwise one run's pairs spread over them.
    /// </summary>
    public virtual bool RunsPoints => false;

    protected ResultFolder Folder => folder;

    protected Caller Caller => folder.Caller;

    protected bool IsNew => isNew;

    /// <summary>The names of those that it runs, if they may come from plug-ins.</summary>
    protected virtual IEnumerable<string> Schedulers => [];

    /// <summary>Doubts about the input and about the saved work.</summary>
    protected virtual IEnumerable<string> EarlyWarnings => [];

    /// <summary>False if only the result files are still to be written, so that no silo is needed.</summary>
    protected virtual bool HasRunsLeft => true;

    /// <summary>A sentence on what is saved so far, for when the work stops.</summary>
    protected virtual string Saved => "";

    /// <param name="show">Is given the result before its files are written, so that a full disk cannot lose it.</param>
    public async Task CarryOutAsync(RunSettings settings, Action<IShownResult> show, CancellationToken interruption)
    {
        // Users should not have to wait an hour to hear of a doubt.
        Caller.Warn(EarlyWarnings);
        Caller.Warn(isNew ? UsedPlugins.Warnings(Caller.Plugins, Schedulers) : []);

        // The silos come before the plan is saved, so that a wrong address overwrites nothing.
        bool needsSilos = HasRunsLeft && (RunsPoints || settings.Execution.Engine == EngineName.Actors);
        await using var runner = new Runner(
            Caller, settings, needsSilos ? await settings.OpenCluster(interruption) : null);
        await runner.CheckSchedulersAsync(Schedulers);
        await CheckMemoryAsync(runner);
        if (isNew)
        {
            bool overwrites = !folder.IsEmpty;
            SavePlan();
            if (overwrites)
            {
                AtomicFile.WriteText(folder.PathOf(KindFileName), Kind + "\n");
            }
        }

        try
        {
            StudyOutcome outcome = await RunAsync(runner, interruption);
            show(outcome.Result);
            Caller.Warn(outcome.Result.Warnings);
            outcome.Publish();
            Caller.Note($"Results are in {folder.ShortPath}; start with {HtmlReport.FileName}{outcome.Remark}.");
            outcome.RequireNoFailure();
        }
        catch (OperationCanceledException)
        {
            Caller.Note(HowToCarryOn(runner));
            throw;
        }
        catch (Exception failure) when (failure is RunFailedException or ClusterException)
        {
            throw new RunFailedException($"{failure.Message}\n{HowToCarryOn(runner)}", failure);
        }
    }

    public virtual void Dispose()
    {
    }

    /// <summary>Refuses work that cannot fit where it would run.</summary>
    protected virtual Task CheckMemoryAsync(Runner runner) => Task.CompletedTask;

    /// <summary>Stores all that it takes to resume, in place of any earlier plan of this kind.</summary>
    protected abstract void SavePlan();

    /// <summary>Runs what the folder does not hold yet, and saves it on the way.</summary>
    protected abstract Task<StudyOutcome> RunAsync(Runner runner, CancellationToken interruption);

    /// <summary>The cluster's address may hold a password, so it is not repeated.</summary>
    private string HowToCarryOn(Runner runner)
    {
        string cluster = runner.IsRemote ? ", add the same --cluster flags to" : "";
        return $"{Saved} To carry on{cluster}: {folder.ResumeCommand}".TrimStart();
    }
}
