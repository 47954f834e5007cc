using System.Text.Json;
using System.Xml.Linq;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Reports.Optima;
using D2DActors.Reports.Results;

namespace D2DActors.Coordinator.Tests.Optima;

public sealed class RegionCommandTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task The_region_of_two_named_pairs_comes_as_JSON_CSV_and_a_plot()
    {
        _d2d.Write("s.yaml", """
            gamma: 0.1
            direct: { mean: 0.4 }
            devices: [{ name: other }, { name: <script>, interference_mean: 1 }, { name: far, interference_mean: 0.2 }]
            """);

        JsonElement answer = (await _d2d.RunAsync("region s.yaml --between far,2 --json --out region")).Json;

        double[][] limited = answer.GetProperty("boundary").Deserialize<double[][]>()!,
        free = answer.GetProperty("unconstrained").Deserialize<double[][]>()!;
        Assert.Equal(0.27265, limited[^1][0], 0.00027);
        Assert.Equal(0.15217, limited[0][1], 0.00015);
        Assert.Equal(0.43663, free.Max(point => point[0] + point[1]), 0.00043);
        Assert.Equal(1 + limited.Length + free.Length, File.ReadAllLines(_d2d.PathOf("region/region.csv")).Length);
        Assert.Contains(
            "Rate of pair <script>",
            XDocument.Parse(_d2d.Read("region/plots/region.svg")).Root!.Value,
            StringComparison.Ordinal);
        Assert.DoesNotContain("<script>", _d2d.Read("region/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_table_shows_what_the_limit_costs()
    {
        _d2d.Write("one.csv", "gain\n1\n");
        _d2d.Write(
            "s.yaml",
            "gamma: 0.5\ndirect: { trace: one.csv, column: gain, unit: linear }\ninterference: { trace: one.csv, "
                + "column: gain, unit: linear }");

        string table = (await _d2d.RunAsync("region s.yaml")).Succeeded().Out;

        // Half of the slots may be used, which halves both sides of a triangle.
        Assert.Matches(@"Sum rate +0\.3466 +0\.6931", table);
        Assert.Contains("keeps 25.0% of the area", table, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--pairs 1", "needs two pairs")]
    [InlineData("--between 2,2", "two different pairs")]
    [InlineData("--between 1,11", "from 1 to 10")]
    public async Task Anything_but_two_pairs_is_refused(string flags, string phrase) =>
        (await _d2d.RunAsync($"region {flags}")).Refused(phrase);

    [Fact]
    public void A_region_stored_by_release_1_opens()
    {
        string path = Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Optima/Stored", RegionAnswer.FileName);

        Assert.Equal(
            Math.Log(2) / 2, SummaryJson.Read<RegionAnswer>(path, RegionAnswer.CurrentFormat).Boundary[^1][0], 0.0003);
    }
}
