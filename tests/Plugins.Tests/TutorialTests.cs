using System.Globalization;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

/// <summary>Follows each tutorial as it is printed. Only its installation is left to check-packages.sh.</summary>
public sealed class TutorialTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("first-figure")]
    [InlineData("your-own-data")]
    public Task A_tutorial_gives_what_it_says(string name) => FollowAsync(name);

    [Fact]
    public async Task ITLinQ_gets_about_68_percent_of_FPLinQ_and_more_with_a_smaller_margin()
    {
        await FollowAsync("your-own-scheduler");

        // The share's deviation over 100 layouts is about 0.01.
        Dictionary<string, double> rates = SumRates("baselines"), byMargin = SumRates("margin");
        Assert.InRange(rates["itlinq"] / rates["fplinq"], 0.65, 0.71);
        Assert.True(byMargin.MaxBy(rate => rate.Value).Key is "5" or "10");
        Assert.True(byMargin["10"] > 1.3 * byMargin["25"]);
    }

    [Theory]
    [InlineData("docs/guides/adding-a-scheduler.md", "Aloha.cs")]
    [InlineData("docs/tutorials/your-own-scheduler.md", "ItLinq.cs")]
    public void The_manual_shows_the_very_file_of_an_example(string page, string name) =>
        Assert.Equal(Sources.Read($"examples/{name}"), Page.BlocksOf(page).Single(code => code.FileName == name).Text);

    private async Task FollowAsync(string name)
    {
        string page = $"docs/tutorials/{name}.md", printed = "";
        foreach (Block block in Page.BlocksOf(page))
        {
            if (block.FileName is not null)
            {
                _d2d.Write(block.FileName, block.Text);
            }
            else if (block.Language == "text")
            {
                Assert.Contains(block.Text, printed, StringComparison.Ordinal);
            }
            else
            {
                foreach (string line in block.Text.Split('\n').Where(line => line.Split(' ')[0] == "d2d"))
                {
                    printed = (await _d2d.RunFreshAsync(line["d2d".Length..])).Succeeded().Out;
                }
            }
        }

        Assert.NotEmpty(Page.ResultFilesOf(page));
        Assert.All(Page.ResultFilesOf(page), file => Assert.True(File.Exists(_d2d.PathOf(file)), file));
    }

    /// <summary>By the value of the sweep's one key.</summary>
    private Dictionary<string, double> SumRates(string folder)
    {
        string[][] rows = [.. File.ReadLines(_d2d.PathOf($"{folder}/means.csv")).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], "sum_rate");
        return rows[1..].ToDictionary(row => row[0], row => double.Parse(row[column], CultureInfo.InvariantCulture));
    }
}
