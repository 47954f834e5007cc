using System.Collections.Immutable;
using D2DActors.Grains.Copying;
using D2DActors.Grains.Sweeps;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;
using D2DActors.Reports.Results;
using D2DActors.Reports.Sweeps;
using D2DActors.Studies.Engines;

namespace D2DActors.Studies.Points;

/// <summary>Gives a point's scenario, and the doubts about its input.</summary>
internal delegate Scenario ScenarioLookup(int point, out ImmutableArray<string> warnings);

/// <summary>
/// Keeps one silo busy: each of its jobs takes the next point as soon as its last has ended, so faster silos do more.
/// </summary>
internal sealed class SiloWorker(
    IGrainFactory grains, SiloCalls calls, SiloAddress silo, Execution execution, ScenarioLookup scenarioOf,
    PointQueue queue)
{
    private static readonly TimeSpan AbandonTimeout = TimeSpan.FromSeconds(2);

    private volatile bool _isGone;

    /// <summary>Ends when the queue does, or when the silo has left and its points are back in the queue.</summary>
    /// <param name="stop">Cancelled here if a job cannot go on.</param>
    public async Task RunAsync(int jobs, CancellationTokenSource stop)
    {
        await using ScenarioCopy copy = ScenarioCopier.Open(grains, [silo]);
        await Task.WhenAll(Enumerable.Range(0, jobs).Select(_ => Task.Run(async () =>
        {
            try
            {
                await RunJobAsync(copy, stop.Token);
            }
            catch
            {
                await stop.CancelAsync();
                throw;
            }
        })));
    }

    private async Task RunJobAsync(ScenarioCopy copy, CancellationToken cancellation)
    {
        await foreach (int point in queue.TakeAllAsync(cancellation))
        {
            if (_isGone)
            {
                queue.Return(point);
                return;
            }

            try
            {
                await RunPointAsync(copy, point, cancellation);
            }
            catch (SiloGoneException gone)
            {
                _isGone = true;
                queue.Lose(point, gone.Message);
                return;
            }
        }
    }

    private async Task RunPointAsync(ScenarioCopy copy, int point, CancellationToken cancellation)
    {
        Scenario scenario = scenarioOf(point, out ImmutableArray<string> warnings);
        ScenarioMessage message = await calls.CallAsync(
            silo, () => copy.AddAsync(scenario, cancellation), cancellation);
        PointOutcome outcome = await PollAsync(
            new PointOrder(message, execution.Engine == EngineName.Actors, execution.Window), cancellation);
        if (outcome.ReadResult() is PointResult ended)
        {
            Summary summary = Summary.Of(scenario, ended.Result, RuntimeOf(scenario, ended), warnings);
            queue.End(new PointRecord(point, summary, [.. ended.Result.Pairs.Select(pair => pair.Rate)], Error: null));
        }
        else if (outcome.IsWorthRetrying)
        {
            await calls.RecoverAsync(cancellation);
            queue.Lose(point, outcome.Error!);
        }
        else
        {
            queue.End(PointRecord.Failed(point, outcome.Error!));
        }
    }

    private async Task<PointOutcome> PollAsync(PointOrder order, CancellationToken cancellation)
    {
        IPointGrain grain = IPointGrain.NewOn(grains, silo);
        try
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                if (await calls.CallAsync(silo, () => grain.PollAsync(order), cancellation) is PointOutcome outcome)
                {
                    return outcome;
                }
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            await grain.AbandonAsync()
                .WaitAsync(AbandonTimeout, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw new OperationCanceledException(cancellation);
        }
    }

    private RuntimeSummary RuntimeOf(Scenario scenario, PointResult ended)
    {
        EmulationCost cost = ended.Cost;
        double pairSlots = (double)scenario.Pairs * (scenario.Slots + ended.Result.Warmup);
        return new RuntimeSummary(
            execution.Engine,
            cost.Silos,
            cost.GrainCalls,
            cost.CrossSiloCalls,
            ended.Seconds,
            ended.Seconds > 0 ? pairSlots / ended.Seconds : 0,
            Recoveries: 0,
            cost.Window)
        {
            Build = Builds.Current,
        };
    }
}
