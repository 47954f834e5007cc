using System.Globalization;
using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;

namespace D2DActors.Coordinator.Tests.Comparisons;

public sealed partial class PowerComparisonTests : IDisposable
{
    private const string Compare = "compare --engine direct --slots 4 --warmup 0 --out c";
    private const string Gaussian = $"{Compare} --pairs 4 --set cross.mean=1";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData(
        "--set radio.subchannels=2",
        "centralized pricing max-weight",
        "Left out: all-active, greedy, fplinq, flashlinq and wmmse, which cannot choose among sub-channels. "
            + "- Left out: random, which cannot run on-off")]
    [InlineData(
        "--set radio.subchannels=2 --set options.power=continuous",
        "centralized pricing max-weight random",
        "stay on-off: centralized and centralized-paid.")]
    [InlineData("--schedulers max-weight,wmmse", "max-weight wmmse", "not on equal terms: wmmse and wmmse-paid")]
    [InlineData("--schedulers fplinq,pricing", "fplinq pricing", "No row shows how much these links can carry")]
    public async Task The_rows_run_and_the_conclusion_says_where_they_differ(string flags, string rows, string said)
    {
        Outcome outcome = (await _d2d.RunAsync($"{Gaussian} {flags}")).Succeeded();

        Assert.Equal(
            rows.Split(' '),
            CsvRows.Parse(_d2d.Read("c/comparison.csv")).Select(row => row["scheduler"])
                .Where(name => !name.EndsWith("-paid", StringComparison.Ordinal)));
        Assert.Contains(said, Spaces().Replace(outcome.Out, " "));
        Assert.Equal(rows.Contains("pricing"), _d2d.Read("c/report.html").Contains("A tone carries a real number"));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(" --set options.power=continuous", false)]
    public async Task A_sweep_says_when_only_some_schedulers_choose_their_power(string flag, bool warns)
    {
        Outcome outcome = (await _d2d.RunAsync(
            "sweep --engine direct --slots 4 --warmup 0 --out s --pairs 4 --set cross.mean=1 "
            + $"--vary scheduler=max-weight,wmmse{flag}")).Succeeded();

        Assert.Equal(warns, Spaces().Replace(outcome.Out + outcome.Error, " ").Contains("not on equal terms: wmmse"));
    }

    [Fact]
    public async Task Fixed_weights_rank_by_the_weighted_sum()
    {
        // Together they deliver 2·ln(1 + 3/1.5) = 2.197, and weighted 12.08. The heavy one alone has 10·ln 4 = 13.86.
        _d2d.Write("devices.csv", "name,weight\nlight,1\nheavy,10\n");
        _d2d.Write(
            "s.yaml",
            "weights: fixed\ndevices: devices.csv\n"
            + "direct: { fading: none, mean: 3 }\ncross: { fading: none, mean: 0.5 }");

        Outcome outcome = (await _d2d.RunAsync($"{Compare} s.yaml --schedulers all-active,max-weight")).Succeeded();

        string share = CsvRows.Parse(_d2d.Read("c/comparison.csv")).First()["share_of_max_weight"];
        Assert.Equal(11 * Math.Log(3) / (10 * Math.Log(4)), double.Parse(share, CultureInfo.InvariantCulture), 1e-6);
        Assert.Contains("is max-weight (13.86), ", Spaces().Replace(outcome.Out, " "));
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
