using D2DActors.Hosting;

namespace D2DActors.Silo.Tests.Processes;

/// <summary>A real redis-server on a free loopback port, which stays reserved for it across restarts.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly PortReservation _port = ServerPort.Reserve();
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("d2d-redis-");
    private readonly string[] _arguments;
    private ChildProcess? _process;

    /// <summary>Does not start it yet.</summary>
    /// <param name="arguments">For redis-server. Without any it saves nothing, so a restart empties it.</param>
    public RedisServer(params string[] arguments) => _arguments = arguments;

    public int Port => _port.EndPoint.Port;

    /// <summary>What --cluster takes.</summary>
    public string Address => _port.EndPoint.ToString();

    /// <summary>The same, for tests that cut d2d's patience with silos but not with Redis.</summary>
    public string PatientAddress => $"{Address},connectTimeout=120000,asyncTimeout=120000";

    public async Task StartAsync()
    {
        _process = new ChildProcess(
            "redis-server",
            ["--save", "", .. _arguments, "--bind", "127.0.0.1", "--port", $"{Port}", "--dir", _folder.FullName]);
        await _process.PrintsAsync("Ready to accept connections");
    }

    /// <summary>By SIGKILL.</summary>
    public void Stop()
    {
        _process?.Dispose();
        _process = null;
    }

    public Task RestartAsync()
    {
        Stop();
        return StartAsync();
    }

    public void Dispose()
    {
        Stop();
        _port.Dispose();
        _folder.Delete(recursive: true);
    }
}
