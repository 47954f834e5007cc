using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace D2DActors.Hosting;

/// <summary>
/// A host that is a guest in its process: it reads no settings file or variable, and leaves Ctrl-C and the console
/// alone.
/// </summary>
internal static class QuietHost
{
    public static HostApplicationBuilder CreateBuilder(ILoggerFactory? logs)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddGuestServices(logs);
        return builder;
    }

    public static IServiceCollection AddGuestServices(this IServiceCollection services, ILoggerFactory? logs) =>
        services.AddSingleton<IHostLifetime, GuestLifetime>().AddSingleton(logs ?? NullLoggerFactory.Instance);

    /// <summary>Stops without waiting for grains or peers, and never throws.</summary>
    public static async Task AbandonAsync(IHost host)
    {
        await Task.Run(() => host.StopAsync(new CancellationToken(canceled: true)))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Run(host.Dispose).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed class GuestLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
