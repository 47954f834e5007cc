namespace D2DActors.Benchmarks.Baselines;

/// <summary>The three baselines, built and ready to run. Each gives pair-slots per second.</summary>
internal sealed class Peers(string ns3, string plain, string[] emptyCalls)
{
    private const int Ns3PairSlots = 10_000_000;
    private const int PlainPairSlots = 50_000_000;
    private const int EmptyCallPairSlots = 3_000_000;

    /// <param name="folder">Null for the baselines of this project.</param>
    /// <param name="scratch">Takes what is built.</param>
    public static async Task<Peers> BuildAsync(string? folder, string scratch)
    {
        string plain = await CompileAsync("plain-centralized");
        string ns3 = await CompileAsync("ns3-centralized", "-lns3-core");
        if (folder is null)
        {
            return new Peers(ns3, plain, [typeof(Peers).Assembly.Location, EmptyCalls.Command]);
        }

        string project = Path.Combine(folder, "orleans-floor");
        await Child.RunAsync(
            "dotnet", ["build", project, "-c", "Release", "--artifacts-path", scratch, "--disable-build-servers"]);
        return new Peers(ns3, plain, [Path.Combine(scratch, "bin", "floor", "release", "floor.dll")]);

        async Task<string> CompileAsync(string name, params string[] libraries)
        {
            string source = Path.Combine(folder ?? AppContext.BaseDirectory, $"{name}.cpp");
            string program = Path.Combine(scratch, name);
            try
            {
                await Child.RunAsync("g++", ["-O2", "-std=c++17", source, .. libraries, "-o", program]);
                return program;
            }
            catch (BenchmarkException error)
            {
                throw new BenchmarkException(
                    $"{error.Message}\nThe baselines need g++ and ns-3. On Debian: "
                    + "apt-get install g++ libns3-dev libgsl-dev");
            }
        }
    }

    public async Task<double> Ns3Async(int pairs) =>
        (await Child.RunAsync(ns3, [$"{pairs}", $"{Ns3PairSlots / pairs}"])).LastNumber;

    public async Task<double> PlainAsync(int pairs) =>
        (await Child.RunAsync(plain, [$"{pairs}", $"{PlainPairSlots / pairs}"])).LastNumber;

    /// <summary>With the collector that d2d uses, which is also the baseline's faster one.</summary>
    public async Task<double> EmptyCallsAsync(int pairs)
    {
        string[] arguments = [.. emptyCalls, $"{pairs}", $"{EmptyCallPairSlots / pairs}", "1000"];
        return (await Child.RunAsync(
            "dotnet", arguments, ("DOTNET_gcServer", "1"), ("DOTNET_gcConcurrent", "0"))).LastNumber;
    }
}
