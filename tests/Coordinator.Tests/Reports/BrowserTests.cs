using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Coordinator.Tests.Reports;

public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("run --scheduler cads-uniform", 6, "cads-uniform delivers ")]
    [InlineData("compare --pairs 3,40", 11, "At 40 pairs, ")]
    public async Task A_report_opens_alone_with_no_error_and_no_request(string command, int plots, string conclusion)
    {
        (await _d2d.RunAsync($"{command} --engine direct --slots 1000 --warmup 500 --out out")).Succeeded();

        Visit visit = await browser.OpenAsync(_d2d.Write("elsewhere/mailed.html", _d2d.Read("out/report.html")));

        Assert.StartsWith(
            conclusion, (await visit.TextsAsync("main > section:first-of-type p"))[0], StringComparison.Ordinal);
        double[] heights = await visit.Page.EvalOnSelectorAllAsync<double[]>(
            "figure > svg", "all => all.map(svg => svg.getBoundingClientRect().height)");
        Assert.Equal(plots, heights.Length);
        Assert.All(heights, height => Assert.InRange(height, 80, 800));
        string[] ids = await visit.Page.EvalOnSelectorAllAsync<string[]>("[id]", "all => all.map(one => one.id)");
        Assert.Distinct(ids);
        Assert.Empty(visit.Complaints);
        Assert.Equal([visit.Address], visit.Requests);
    }

    [Theory]
    [InlineData("out/report.html")]
    [InlineData("out/plots/pair-rates.svg")]
    public async Task Device_names_stay_text(string file)
    {
        string[] names = ["<script>alert(1)</script>", "=1+1", "</svg><img src=x>", "&amp; \"é\""];
        _d2d.Write("named.yaml", $"devices: [{string.Join(", ", names.Select(name => $"{{ name: '{name}' }}"))}]");
        (await _d2d.RunAsync("run named.yaml --engine direct --slots 200 --warmup 0 --out out")).Succeeded();

        Visit visit = await browser.OpenAsync(_d2d.PathOf(file));

        Assert.Superset(names.ToHashSet(), (await visit.TextsAsync("text")).ToHashSet());
        Assert.Empty(await visit.TextsAsync("script, img, parsererror"));
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task The_browser_does_notice_an_error_and_a_request()
    {
        Visit visit = await browser.OpenAsync(
            _d2d.Write("bad.html", "<img src=missing.png><script>console.error('broken')</script>"));

        await D2d.EventuallyAsync(() => visit.Complaints.Contains("error: broken"), "the console error");
        await D2d.EventuallyAsync(
            () => visit.Requests.Any(address => address.EndsWith("/missing.png", StringComparison.Ordinal)),
            "the request");
    }
}
