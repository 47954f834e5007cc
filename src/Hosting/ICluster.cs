namespace D2DActors.Hosting;

/// <summary>
/// Silos to run on: an <see cref="EmbeddedCluster"/> in this process, or a RemoteCluster.
/// </summary>
internal interface ICluster : IAsyncDisposable
{
    /// <summary>The same object for the cluster's whole life. It reconnects by itself.</summary>
    IClusterClient Client { get; }

    /// <summary>For people, such as "3 embedded silos". It holds no password.</summary>
    string Description { get; }

    /// <summary>
    /// After a fault, returns once dead silos are voted out, and all others answer and agree on who is left.
    /// </summary>
    /// <exception cref="ClusterException">The cluster did not recover.</exception>
    Task WaitUntilHealthyAsync(CancellationToken cancellation);
}

/// <summary>
/// A cluster cannot be reached, joined or used. The message names the cause and the fix, and holds no password.
/// </summary>
internal sealed class ClusterException(string message) : Exception(message);
