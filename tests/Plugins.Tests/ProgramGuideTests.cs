using System.Reflection;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;
using D2DActors.Theory;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace D2DActors.Plugins.Tests;

/// <summary>Compiles the samples of the guide as a stranger's program, which sees only what is public.</summary>
public sealed class ProgramGuideTests : IDisposable
{
    /// <summary>A Console of its own keeps a sample's output apart from that of other tests.</summary>
    private const string Surroundings = """
        global using System;
        global using System.Linq;

        public static class Console
        {
            public static string Printed = "";

            public static void WriteLine(string line) => Printed += line + "\n";
        }
        """;

    private static readonly string[] Samples =
    [
        .. Page.BlocksOf("docs/guides/programs.md")
            .Where(block => block.Language == "csharp")
            .Select(block => block.Text),
    ];

    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "D2DActors")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void Every_sample_compiles()
    {
        Assert.Equal(4, Samples.Length);
        Assert.All(Samples, sample => Assert.NotNull(Compile(sample).EntryPoint));
    }

    [Fact]
    public void An_exact_scheduler_reaches_the_optimum() =>
        Assert.Matches(@"^share of the optimum: (0\.99|1\.00)\n0\.000, 0\.\d+\n", Run(Samples[0]));

    [Fact]
    public async Task A_file_gives_the_tools_fingerprint()
    {
        string path = _d2d.Write("scenario.yaml", "scheduler: irds\nslots: 300\n");
        Outcome tool = await _d2d.RunAsync("run scenario.yaml --pairs 4 --set direct.mean=3 --engine direct --json");

        string printed = Run(Samples[1].Replace("\"scenario.yaml\"", $"@\"{path}\"", StringComparison.Ordinal));

        Assert.StartsWith($"fingerprint {tool.Fingerprint}\n", printed, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Actors_give_the_tools_fingerprint()
    {
        Outcome tool = await _d2d.RunAsync("run --pairs 100 --slots 500 --warmup 0 --engine direct --json");

        Assert.Equal($"fingerprint {tool.Fingerprint}\n", await Task.Run(() => Run(Samples[2])));
    }

    [Fact]
    public void Bad_input_throws_a_public_exception_that_names_it()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string path = _d2d.Write("scenario.yaml", "pairs: 3\ngama: 1\n");

        Assert.Matches("2.*gama", Assert.Throws<InvalidDataException>(() => ScenarioFile.Read(path)).Message);
        Assert.Throws<ArgumentException>(() => Analysis.SolveOptimum(new Scenario { Gamma = -1 }, cancellation));
        Assert.Throws<ArgumentException>(() => Analysis.RegionBoundary(new Scenario { Pairs = 1 }, 0, 1, cancellation));
    }

    private static string Run(string sample)
    {
        Assembly program = Compile(sample);
        program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        return (string)program.GetType("Console")!.GetField("Printed")!.GetValue(null)!;
    }

    private static Assembly Compile(string sample)
    {
        using var image = new MemoryStream();
        SyntaxTree[] trees = [CSharpSyntaxTree.ParseText(sample), CSharpSyntaxTree.ParseText(Surroundings)];
        EmitResult result = CSharpCompilation.Create("Sample", trees, Libraries).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return Assembly.Load(image.ToArray());
    }
}
