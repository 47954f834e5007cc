using D2DActors.Hosting;

namespace D2DActors.Studies.Engines;

/// <summary>How and where this process carries out a study. None of it changes a result.</summary>
internal sealed record RunSettings(Execution Execution)
{
    /// <summary>Null leaves it to the <see cref="CheckpointSchedule"/>.</summary>
    public TimeSpan? CheckpointInterval { get; init; }

    /// <summary>Starts or joins the silos, if the study needs any. By default there is one, in this process.</summary>
    public Func<CancellationToken, Task<ICluster>> OpenCluster { get; init; } =
        async cancellation => await EmbeddedCluster.StartAsync(1, null, cancellation: cancellation);
}
