using System.Net;
using System.Net.Sockets;

namespace D2DActors.Hosting;

/// <summary>
/// Holds a port from the moment it is chosen until a silo listens on it. Orleans binds with address reuse, so two silos
/// that were given one port would both start, and each get some of the other's connections.
/// </summary>
internal sealed class PortReservation : IDisposable
{
    private readonly Socket _socket;

    /// <param name="address">Where the silo will listen.</param>
    /// <param name="port">0 takes any free port.</param>
    /// <exception cref="SocketException">The port is taken, or the address is not this machine's.</exception>
    public PortReservation(IPAddress address, int port = 0)
    {
        _socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            // Reuse is allowed only after the bind: so the port is nobody else's, and the silo can still bind it.
            _socket.Bind(new IPEndPoint(address, port));
            _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        }
        catch
        {
            _socket.Dispose();
            throw;
        }

        EndPoint = (IPEndPoint)_socket.LocalEndPoint!;
    }

    public IPEndPoint EndPoint { get; }

    public void Dispose() => _socket.Dispose();
}
