using D2DActors.Grains.Placement;
using D2DActors.Hosting;
using D2DActors.Reports;

namespace D2DActors.Studies.Points;

/// <summary>
/// Makes calls to a silo outlast faults elsewhere. When one silo dies, the pending calls to all of them fail, but the
/// points on the others are still running and need only be asked for again.
/// </summary>
internal sealed class SiloCalls(ICluster cluster)
{
    private const int MaxFaultsInARow = 6;
    private static readonly TimeSpan Backoff = TimeSpan.FromMilliseconds(500);

    private readonly Lock _gate = new();
    private Task _recovery = Task.CompletedTask;

    public Task<SiloAddress[]> ListAsync(CancellationToken cancellation) =>
        RetryAsync(() => ActiveSilos.ListAsync(cluster.Client), silo: null, cancellation);

    /// <summary>Makes a call, which must be safe to repeat, until it succeeds.</summary>
    /// <exception cref="SiloGoneException">The silo has left the cluster.</exception>
    public Task<T> CallAsync<T>(SiloAddress silo, Func<Task<T>> call, CancellationToken cancellation) =>
        RetryAsync(call, silo, cancellation);

    /// <summary>Returns once the cluster is healthy. All who ask meanwhile share one wait.</summary>
    public Task RecoverAsync(CancellationToken cancellation)
    {
        lock (_gate)
        {
            return _recovery = _recovery.IsCompleted
                ? Task.Run(() => cluster.WaitUntilHealthyAsync(cancellation), cancellation)
                : _recovery;
        }
    }

    private async Task<T> RetryAsync<T>(Func<Task<T>> call, SiloAddress? silo, CancellationToken cancellation)
    {
        for (int faults = 1; ; faults++)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (NotSupportedException refusal)
            {
                throw new RunFailedException(refusal.Message, refusal);
            }
            catch (Exception fault) when (!cancellation.IsCancellationRequested)
            {
                await RecoverAsync(cancellation);
                if (silo is not null && !(await ListAsync(cancellation)).Contains(silo))
                {
                    throw new SiloGoneException();
                }

                if (faults == MaxFaultsInARow)
                {
                    throw new RunFailedException(
                        $"Calls to {cluster.Description} keep failing: {fault.Message}", fault);
                }

                await Task.Delay(Backoff * (faults - 1), cancellation);
            }
        }
    }
}

internal sealed class SiloGoneException() : Exception("Its silo left the cluster.");
