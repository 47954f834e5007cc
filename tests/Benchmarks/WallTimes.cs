using MathNet.Numerics.Statistics;

namespace D2DActors.Benchmarks;

/// <summary>Whole commands as a user waits for them, in turns with another build if one is given.</summary>
internal static class WallTimes
{
    private static readonly string[] Commands = ["run", "compare --pairs 10,100,1000 --gamma 0.5", "reproduce"];

    public static async Task ReportAsync(Product product, Product? other, int repeats)
    {
        Table.Begin($"Seconds of wall time, median of {repeats}", "command", "d2d", "other build", "speed-up");
        foreach (string command in Commands)
        {
            List<double> own = [], others = [];
            for (int repeat = 0; repeat < repeats; repeat++)
            {
                others.Add(other is null ? double.NaN : await other.SecondsOfAsync(command));
                own.Add(await product.SecondsOfAsync(command));
            }

            string[] beside = other is null
                ? ["", ""]
                : [$"{others.Median():G3}", $"{others.Median() / own.Median():G3}"];
            Table.Row([$"`d2d {command}`", $"{own.Median():G3}", .. beside]);
        }
    }
}
