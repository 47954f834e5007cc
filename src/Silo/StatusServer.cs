using System.Net;
using D2DActors.Grains.Placement;
using D2DActors.Grains.Telemetry;
using D2DActors.Hosting;
using D2DActors.Hosting.Connections;
using D2DActors.Hosting.Telemetry;
using OpenTelemetry;
using OpenTelemetry.Metrics;

namespace D2DActors.Silo;

/// <summary>
/// Serves /healthz, /readyz and /metrics. It has a host of its own, so that it answers while the silo joins and while
/// it leaves.
/// </summary>
internal sealed class StatusServer : IDisposable
{
    private readonly WebApplication _web;
    private volatile Func<bool> _isReady = () => false;

    public StatusServer(ILoggerFactory logs, IPEndPoint endPoint)
    {
        // An empty builder, since ASPNETCORE_URLS or a stray appsettings.json must not open other addresses.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(endPoint));
        builder.Configuration.AddConfiguration(OtlpVariables.OfProcess().Names());
        builder.Services.AddRoutingCore().AddGuestServices(logs);
        OtlpExport.AddMetrics(builder.Services, SiloCommand.Name)
            .WithMetrics(metrics => metrics.AddPrometheusExporter());
        _web = builder.Build();
        _web.MapPrometheusScrapingEndpoint();
        _web.Map("/healthz", context => context.Response.WriteAsync("alive\n"));
        _web.Map("/readyz", context =>
        {
            bool isReady = _isReady();
            context.Response.StatusCode = isReady ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
            return context.Response.WriteAsync(isReady ? "ready\n" : "not an active member of the cluster\n");
        });
    }

    /// <summary>Returns the URL that it listens on.</summary>
    public async Task<string> StartAsync(CancellationToken cancellation)
    {
        try
        {
            await _web.StartAsync(cancellation);
            return _web.Urls.Single();
        }
        catch (IOException exception)
        {
            throw new BadSettingException(
                $"{exception.Message} Choose another port with --http-port; 0 takes a free one.");
        }
    }

    /// <summary>From now on, reports on this member. Readiness does not ask Redis: a run goes on without it.</summary>
    public void Follow(IClusterMembershipService membership, SiloAddress self)
    {
        _isReady = () => membership.CurrentSnapshot.GetSiloStatus(self) == SiloStatus.Active;
        Instruments.Meter.CreateObservableGauge(
            "d2d.cluster.silos",
            () => ActiveSilos.In(membership.CurrentSnapshot).Length,
            "{silo}",
            "Active silos, as this one sees them.");

        // A counter has no series before its first measurement, and Prometheus would miss the step from 0 to 1.
        Instruments.ClusterRecoveries.Add(0);
    }

    public void Dispose() => ((IDisposable)_web).Dispose();
}
