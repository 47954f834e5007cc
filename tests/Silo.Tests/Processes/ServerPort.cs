using System.Net;
using D2DActors.Hosting;

namespace D2DActors.Silo.Tests.Processes;

internal static class ServerPort
{
    /// <summary>
    /// A free loopback port for Redis or Prometheus. Only Linux lets them bind a port that is still held, so elsewhere
    /// it is let go at once.
    /// </summary>
    public static PortReservation Reserve()
    {
        var port = new PortReservation(IPAddress.Loopback);
        if (!OperatingSystem.IsLinux())
        {
            port.Dispose();
        }

        return port;
    }
}
