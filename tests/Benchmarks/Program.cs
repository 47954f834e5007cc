using System.CommandLine;
using D2DActors.Benchmarks;
using D2DActors.Benchmarks.Baselines;

string[] allParts = ["speed", "commands", "features", "scaling", "memory"];
var parts = new Argument<string[]>("parts") { Description = "What to measure.", DefaultValueFactory = _ => allParts };
parts.AcceptOnlyFromAmong(allParts);
var peers = new Option<DirectoryInfo>("--peers")
{
    Description =
        "Other baselines: a folder with ns3-centralized.cpp, plain-centralized.cpp and the project orleans-floor.",
};
peers.AcceptExistingOnly();
var other =
    new Option<FileInfo>("--other") { Description = "The d2d.dll of another build, to time the commands beside." };
other.AcceptExistingOnly();
var repeats = new Option<int>("--repeats")
{
    Description = "Runs of each speed case and command; the median counts.",
    DefaultValueFactory = _ => 3,
};
var root = new RootCommand("Measures d2d beside its baselines, and prints Markdown tables. Run it on an idle machine.")
{
    parts, peers, other, repeats,
};

// The empty-call baseline needs a process of its own, so this program starts itself.
if (args is [EmptyCalls.Command, string pairs, string slots, string shardSize])
{
    await EmptyCalls.RunAsync(Child.Number(pairs), Child.Number(slots), Child.Number(shardSize));
    return 0;
}

root.SetAction(async (parsed, _) =>
{
    DirectoryInfo scratch = Directory.CreateTempSubdirectory("d2d-benchmarks-");
    try
    {
        var product = new Product(Path.Combine(AppContext.BaseDirectory, "d2d.dll"), scratch.FullName);
        Product? otherBuild = parsed.GetValue(other) is FileInfo file
            ? new Product(file.FullName, scratch.FullName)
            : null;
        int runs = Math.Max(1, parsed.GetValue(repeats));
        Console.WriteLine($"{Environment.ProcessorCount} cores, "
            + $"{System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}");
        foreach (string part in parsed.GetRequiredValue(parts))
        {
            await (part switch
            {
                "speed" => Speed.ReportAsync(
                    product, await Peers.BuildAsync(parsed.GetValue(peers)?.FullName, scratch.FullName), runs),
                "commands" => WallTimes.ReportAsync(product, otherBuild, runs),
                "features" => Features.ReportAsync(product),
                "scaling" => Scaling.ReportAsync(product),
                _ => Memory.ReportAsync(),
            });
        }

        return 0;
    }
    catch (BenchmarkException error)
    {
        await Console.Error.WriteLineAsync(error.Message);
        return 1;
    }
    finally
    {
        scratch.Delete(recursive: true);
    }
});
return await root.Parse(args).InvokeAsync();
