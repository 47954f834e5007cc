using System.Text.Json;

namespace D2DActors.Benchmarks;

/// <summary>What <c>d2d run --json</c> said of itself, and the most memory that its process held.</summary>
internal sealed record Measured(double PairSlotsPerSecond, double GrainCalls, double CrossSiloCalls, string Fingerprint, long PeakBytes);

/// <summary>Runs <c>d2d</c> as a user would, checkpoints included, from empty queues at γ = 0.5.</summary>
internal sealed class Product(string scratch)
{
    public async Task<Measured> RunAsync(string scheduler, int pairs, int slots, params string[] more)
    {
        string folder = Path.Combine(scratch, "run");
        string[] command =
        [
            "dotnet", Path.Combine(AppContext.BaseDirectory, "d2d.dll"), "run", "--scheduler", scheduler, "--pairs", $"{pairs}", "--slots", $"{slots}",
            "--warmup", "0", "--gamma", "0.5", "--json", "--out", folder, .. more,
        ];

        // The direct engine is held to one core, garbage collector and compiler included.
        Child child = more.Contains("direct") ? await Child.RunAsync("taskset", ["--cpu-list", "0", .. command]) : await Child.RunAsync(command[0], command[1..]);
        Directory.Delete(folder, recursive: true);
        using var summary = JsonDocument.Parse(child.Output);
        JsonElement runtime = summary.RootElement.GetProperty("runtime");
        return new Measured(
            runtime.GetProperty("pair_slots_per_second").GetDouble(),
            runtime.GetProperty("grain_calls").GetDouble(),
            runtime.GetProperty("cross_silo_calls").GetDouble(),
            summary.RootElement.GetProperty("fingerprint").GetString()!,
            child.PeakBytes);
    }
}
