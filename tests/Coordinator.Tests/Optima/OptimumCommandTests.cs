using System.Text.Json;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Reports.Optima;
using D2DActors.Reports.Results;

namespace D2DActors.Coordinator.Tests.Optima;

public sealed class OptimumCommandTests : IDisposable
{
    private const string TwoPairs = "optimum --pairs 2 --gamma 0.1 --set direct.mean=0.4 --set interference.mean=0.2";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Json_holds_the_sum_rate_the_utility_mu_and_the_rates()
    {
        Outcome outcome = await _d2d.RunAsync("optimum --gamma 0.1 --json --out best");

        JsonElement answer = outcome.Json;
        Assert.Equal(1.2216, answer.GetProperty("sum_rate").GetDouble(), 0.0012);
        Assert.Equal(10 * Math.Log(1.12216), answer.GetProperty("utility").GetDouble(), 0.0012);
        Assert.Equal(780.0 / 200, answer.GetProperty("mu").GetDouble(), 0.05);
        Assert.Equal(
            Enumerable.Repeat(0.122, 10),
            answer.GetProperty("rates").EnumerateArray().Select(rate => Math.Round(rate.GetDouble(), 3)));
        Assert.Equal(outcome.Out, _d2d.Read("best/optimum.json"));
        Assert.Equal(outcome.Out, (await _d2d.RunAsync("optimum best/scenario.yaml --json")).Out);
    }

    [Fact]
    public async Task The_table_shows_the_optimum_beside_CADS()
    {
        string table = (await _d2d.RunAsync("optimum --pairs 50 --gamma 2")).Succeeded().Out;

        Assert.All(
            [
                @"Sum rate +2\.273 +nats", @"success +0\.8801", @"α +0\.6544", @"Uniform CADS sum rate +1\.958",
                @"Optimal CADS sum rate +2\.207", @"each +0\.04545",
            ],
            pattern => Assert.Matches(pattern, table));
    }

    [Fact]
    public async Task The_largest_rate_of_a_pair_leaves_the_others_theirs()
    {
        JsonElement answer = (await _d2d.RunAsync($"{TwoPairs} --largest 2 --given 0.194915 --json")).Json;

        Assert.Equal(0.38983 / 2, answer.GetProperty("value").GetDouble(), 0.0002);
        Assert.Equal(0.194915, answer.GetProperty("rates")[0].GetDouble());
    }

    [Fact]
    public async Task Given_rates_skip_the_pair_that_is_named()
    {
        _d2d.Write("s.yaml", "devices: [{ name: a }, { name: '=b' }, { name: c }]");

        JsonElement rates = (
            await _d2d.RunAsync(
                "optimum s.yaml --largest =b --given 0.1,0.3 --json --out best")).Json.GetProperty("rates");

        Assert.Equal((0.1, 0.3), (rates[0].GetDouble(), rates[2].GetDouble()));
        Assert.Contains("\n2,'=b,", _d2d.Read("best/pairs.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Lambda_gives_the_largest_weighted_rate() =>
        Assert.Equal(
            0.61423,
            (await _d2d.RunAsync($"{TwoPairs} --lambda 1,2 --json")).Json.GetProperty("value").GetDouble(),
            0.0006);

    [Fact]
    public async Task A_trace_in_dB_is_solved_on_its_empirical_law()
    {
        _d2d.Write("snr.csv", "snr\n0\n10\n0\n0\n");
        _d2d.Write("s.yaml", "pairs: 2\ngamma: 2\ndirect: { trace: snr.csv, column: snr, unit: dB }");

        Outcome outcome = (await _d2d.RunAsync("optimum s.yaml --json")).Exited(0, "order: shuffle");

        Assert.Equal(
            ((9 * Math.Log(2)) + (7 * Math.Log(11))) / 16, outcome.Json.GetProperty("sum_rate").GetDouble(), 0.001);
    }

    [Fact]
    public async Task A_pair_that_can_never_send_is_named_and_an_infinite_utility_is_null()
    {
        _d2d.Write("g.csv", "near,far\n2,0.1\n3,0.2\n");
        _d2d.Write(
            "s.yaml",
            "pairs: 2\nnu: 1\nalpha: 1\ninterference: { trace: g.csv, column: [far, near], unit: linear, order: "
                + "shuffle }");

        Outcome outcome = (await _d2d.RunAsync("optimum s.yaml --json")).Exited(0, "can never send", "pair 2");

        Assert.Equal(JsonValueKind.Null, outcome.Json.GetProperty("utility").ValueKind);
    }

    [Fact]
    public async Task A_binding_Amax_is_warned_of() =>
        (await _d2d.RunAsync("optimum --set amax=0.1")).Exited(0, "holds down", "Raise amax");

    [Theory]
    [InlineData("--largest 1 --given 0.3", "outside the stability region")]
    [InlineData("--largest 3 --given 0.1", "from 1 to 2")]
    [InlineData("--largest 1", "--given needs the rates")]
    [InlineData("--largest 1 --given 0.1,0.1", "It has 2")]
    [InlineData("--largest 1 --given NaN", "'NaN' is not")]
    [InlineData("--largest 1 --given=-1", "'-1' is not")]
    [InlineData("--given 0.1", "--given needs --largest")]
    [InlineData("--lambda 0,0", "not all 0")]
    [InlineData("--lambda 1", "each of the 2 pairs")]
    [InlineData("--lambda 1,1 --largest 1", "Keep one")]
    public async Task A_question_without_an_answer_is_refused_and_leaves_no_folder(string flags, string phrase)
    {
        (await _d2d.RunAsync($"{TwoPairs} --out best {flags}")).Refused(phrase);

        Assert.False(Directory.Exists(_d2d.PathOf("best")));
    }

    [Fact]
    public void An_answer_stored_by_release_1_opens()
    {
        string path = Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Optima/Stored", OptimumAnswer.FileName);

        Assert.Equal(0.6074, SummaryJson.Read<OptimumAnswer>(path, OptimumAnswer.CurrentFormat).SumRate, 0.0006);
    }
}
