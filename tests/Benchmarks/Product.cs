using System.Diagnostics;
using System.Text.Json;

namespace D2DActors.Benchmarks;

/// <summary>What <c>d2d run --json</c> said of itself, and the most memory that its process held.</summary>
internal sealed record Measured(
    double PairSlotsPerSecond, double GrainCalls, double CrossSiloCalls, string Fingerprint, long PeakBytes);

/// <summary>Runs <c>d2d</c> as a user would, checkpoints included.</summary>
/// <param name="library">The d2d.dll of this build, or of another.</param>
/// <param name="scratch">Takes the results.</param>
internal sealed class Product(string library, string scratch)
{
    private readonly string _folder = Path.Combine(scratch, "run");

    /// <summary>From empty queues, at γ = 0.5.</summary>
    public Task<Measured> RunAsync(string scheduler, int pairs, int slots, params string[] more) =>
        RunAsync($"--scheduler {scheduler} --pairs {pairs} --slots {slots} --warmup 0 --gamma 0.5 "
            + $"{string.Join(' ', more)}");

    /// <param name="flags">Of <c>d2d run</c>, with spaces between them.</param>
    public async Task<Measured> RunAsync(string flags)
    {
        Child child = await Child.RunAsync("dotnet", Arguments($"run --json {flags}"));
        Directory.Delete(_folder, recursive: true);
        using var summary = JsonDocument.Parse(child.Output);
        JsonElement runtime = summary.RootElement.GetProperty("runtime");
        return new Measured(
            runtime.GetProperty("pair_slots_per_second").GetDouble(),
            runtime.GetProperty("grain_calls").GetDouble(),
            runtime.GetProperty("cross_silo_calls").GetDouble(),
            summary.RootElement.GetProperty("fingerprint").GetString()!,
            child.PeakBytes);
    }

    /// <summary>The wall time of a whole command, with its start-up and its report.</summary>
    public async Task<double> SecondsOfAsync(string command)
    {
        long start = Stopwatch.GetTimestamp();
        await Child.RunAsync("dotnet", Arguments(command));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Directory.Delete(_folder, recursive: true);
        return seconds;
    }

    private string[] Arguments(string command) =>
        [library, .. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--out", _folder];
}
