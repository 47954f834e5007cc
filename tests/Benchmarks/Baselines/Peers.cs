namespace D2DActors.Benchmarks.Baselines;

/// <summary>The two baselines, built and ready to run. Each gives pair-slots per second.</summary>
internal sealed class Peers(string ns3, string[] emptyCalls)
{
    private const int Ns3PairSlots = 10_000_000;
    private const int EmptyCallPairSlots = 3_000_000;

    /// <param name="folder">Null for the baselines of this project.</param>
    /// <param name="scratch">Takes what is built.</param>
    public static async Task<Peers> BuildAsync(string? folder, string scratch)
    {
        string ns3 = Path.Combine(scratch, "ns3-centralized");
        try
        {
            await Child.RunAsync("g++", ["-O2", "-std=c++17", Path.Combine(folder ?? AppContext.BaseDirectory, "ns3-centralized.cpp"), "-lns3-core", "-o", ns3]);
        }
        catch (BenchmarkException error)
        {
            throw new BenchmarkException($"{error.Message}\nThe ns-3 baseline needs ns-3. On Debian: apt-get install g++ libns3-dev libgsl-dev");
        }

        if (folder is null)
        {
            return new Peers(ns3, [typeof(Peers).Assembly.Location, EmptyCalls.Command]);
        }

        await Child.RunAsync("dotnet", ["build", Path.Combine(folder, "orleans-floor"), "-c", "Release", "--artifacts-path", scratch, "--disable-build-servers"]);
        return new Peers(ns3, [Path.Combine(scratch, "bin", "floor", "release", "floor.dll")]);
    }

    public async Task<double> Ns3Async(int pairs) => (await Child.RunAsync(ns3, [$"{pairs}", $"{Ns3PairSlots / pairs}"])).LastNumber;

    /// <summary>With the collector that d2d uses, which is also the baseline's faster one.</summary>
    public async Task<double> EmptyCallsAsync(int pairs) => (await Child.RunAsync(
        "dotnet", [.. emptyCalls, $"{pairs}", $"{EmptyCallPairSlots / pairs}", "1000"], ("DOTNET_gcServer", "1"), ("DOTNET_gcConcurrent", "0"))).LastNumber;
}
