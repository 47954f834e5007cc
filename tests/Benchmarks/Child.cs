using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace D2DActors.Benchmarks;

internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>
/// A finished child process. Every timed case is one, so that none inherits another's heap or compiled code.
/// </summary>
internal sealed record Child(string Output, long PeakBytes)
{
    /// <summary>The baselines print their pair-slots per second last.</summary>
    public double LastNumber =>
        double.Parse(Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1], CultureInfo.InvariantCulture);

    public static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public static async Task<Child> RunAsync(
        string program, IEnumerable<string> arguments, params (string Name, string Value)[] variables)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        using Process process = Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        for (Task exit = process.WaitForExitAsync(); !exit.IsCompleted; await Task.WhenAny(exit, Task.Delay(50)))
        {
            peakBytes = Math.Max(peakBytes, PeakBytesOf(process));
        }

        return process.ExitCode == 0
            ? new Child(await output, peakBytes)
            : throw new BenchmarkException($"{program} {string.Join(' ', start.ArgumentList)} "
                + $"failed:\n{await output}{await errors}");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"{start.FileName} was not found. On Debian: "
                + "apt-get install g++ libns3-dev libgsl-dev");
        }
    }

    private static long PeakBytesOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
