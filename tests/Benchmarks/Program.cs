using System.CommandLine;
using D2DActors.Benchmarks;
using D2DActors.Benchmarks.Baselines;

string[] allParts = ["speed", "scaling", "memory"];
var parts = new Argument<string[]>("parts") { Description = "What to measure.", DefaultValueFactory = _ => allParts };
parts.AcceptOnlyFromAmong(allParts);
var peers = new Option<DirectoryInfo>("--peers") { Description = "Other baselines: a folder with ns3-centralized.cpp and the project orleans-floor." };
peers.AcceptExistingOnly();
var repeats = new Option<int>("--repeats") { Description = "Runs of each speed case; the median counts.", DefaultValueFactory = _ => 3 };
var root = new RootCommand("Measures d2d beside its baselines, and prints Markdown tables. Run it on an idle machine.") { parts, peers, repeats };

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
        var product = new Product(scratch.FullName);
        Console.WriteLine($"{Environment.ProcessorCount} cores, {System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}");
        foreach (string part in parsed.GetRequiredValue(parts))
        {
            await (part switch
            {
                "speed" => Speed.ReportAsync(product, await Peers.BuildAsync(parsed.GetValue(peers)?.FullName, scratch.FullName), Math.Max(1, parsed.GetValue(repeats))),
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
