using System.Globalization;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Sweeps;
using D2DActors.Studies.Overhead;

namespace D2DActors.Coordinator.Tests.ControlCosts;

public sealed class OverheadTests : IDisposable
{
    private const string OneSender = """
        warmup: 200
        slots: 100
        gamma: 5
        radio: { bandwidth_mhz: 5 }
        control: { cost: radio }
        sweep: { vary: { pairs: [3, 200] }, replications: 3 }
        """;

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void The_search_follows_a_ridge_to_its_top()
    {
        var search = new SettingSearch([Ladder(start: 0), Ladder(start: 9)]);
        _ = search.Climb(at => 100 - Math.Pow(at[0] - 6, 2) - Math.Pow(at[1] - 2, 2) - (0.1 * at[0] * at[1])).Count();
        Assert.Equal([6, 2], search.Best);
    }

    [Fact]
    public void The_search_leaves_settings_that_take_the_whole_slot_and_asks_for_no_score_before_its_run()
    {
        var search = new SettingSearch([Ladder(start: 8)]);
        HashSet<int> run = [];
        foreach (int[] choice in search.Climb(at =>
            run.Contains(at[0]) ? (at[0] > 3 ? 0 : 1 + at[0]) : throw new KeyNotFoundException()))
        {
            run.Add(choice[0]);
        }

        Assert.Equal([3], search.Best);
    }

    /// <summary>A value from each of 200 pairs takes a fifth of a slot, and from 3 pairs less than one probe.</summary>
    [Fact]
    public async Task Reports_win_among_few_pairs_and_probes_among_many_and_a_resumed_study_runs_nothing_again()
    {
        _d2d.Write("s.yaml", OneSender);
        Outcome outcome =
            (await _d2d.RunAsync("overhead s.yaml --schedulers centralized,splitting --out o")).Succeeded();
        string table = _d2d.Read("o/overhead.csv");
        Dictionary<string, string>[] rows = [.. CsvRows.Parse(table).Where(row => row["best_of_side"] == "true")];

        Assert.Equal(2 * 2 * 7, rows.Length);
        Assert.All(rows.Where(row => row["tariff"] == "as given"), row =>
            Assert.Equal(
                row["pairs"] == "3" ? ("centralized", "12") : ("distributed", "3"), (row["winner"], row["layouts"])));
        Assert.Contains(
            "The centralized side (centralized) wins by", outcome.Out.ReplaceLineEndings(" ").Replace("   ", " "));

        // Dearer bits hurt the side with many values, and longer tones the other.
        double Lead(string tariff) => double.Parse(
            rows.First(row => row["pairs"] == "200" && row["tariff"] == tariff)["distributed_lead"],
                CultureInfo.InvariantCulture);
        Assert.True(Lead("η / 2") > Lead("as given") && Lead("as given") > Lead("n × 2"));

        string[] journals = Directory.GetFiles(_d2d.PathOf("o/journals"));
        File.Delete(journals.MaxBy(File.GetLastWriteTimeUtc)!);
        string[] kept = [.. journals.Where(File.Exists).Select(File.ReadAllText)];
        (await _d2d.RunAsync("resume o")).Succeeded();
        Assert.Equal(table, _d2d.Read("o/overhead.csv"));
        Assert.Subset(journals.Select(File.ReadAllText).ToHashSet(), kept.ToHashSet());
    }

    [Fact]
    public async Task The_built_in_study_reports_runs_that_repeat_and_never_those_that_it_tuned_on()
    {
        (await _d2d.RunAsync(
            "overhead --vary pairs=4 --vary radio.speed_kmh=30 --replications 2 --slots 20 --warmup 5 --out o"))
            .Succeeded();
        Dictionary<string, string> row = CsvRows.Parse(_d2d.Read("o/overhead.csv"))
            .First(one => one["scheduler"] == "pricing" && one["tariff"] == "s × 2");
        Outcome run = await _d2d.RunAsync(
            "run --engine direct --pairs 4 --set radio.speed_kmh=30 --slots 20 --warmup 5 --json --out r "
            + $"--scheduler pricing --seed {row["first_seed"]} --set layout.side_m={row["side_m"]} "
            + $"--set {row["settings"].Replace(" ", " --set ")}",
            Path.Combine(D2d.Repository, "scenarios", "overhead", "map.yaml"));

        Assert.Equal(row["first_fingerprint"], run.Fingerprint);
        Assert.Contains("control.own_link_spreading=16", row["settings"]);
        Assert.All(
            ["lead-map", "lead-one-sender"], plot => Assert.Contains("30 km/h", _d2d.Read($"o/plots/{plot}.svg")));

        // The journal of the last batch has the reported seeds, and no other journal has them.
        Assert.Single(
            Directory.GetFiles(_d2d.PathOf("o/journals")), file => File.ReadAllText(file).Contains("\"seed\":101,"));
    }

    [Theory]
    [InlineData("--schedulers centralized,splitting", "needs a scenario file")]
    [InlineData("--set control.cost=minislots", "Set control.cost: radio")]
    [InlineData("--set alpha=1", "Remove alpha")]
    [InlineData("--replications 1", "needs two layouts")]
    [InlineData("s.yaml --schedulers irds,splitting", "both a centralized scheduler and a distributed one")]
    [InlineData("s.yaml --schedulers centralized,pricing", "needs a layout")]
    [InlineData("s.yaml --vary scheduler=irds,splitting", "use --schedulers")]
    public async Task What_cannot_be_compared_is_refused_before_any_run(string flags, string cause)
    {
        _d2d.Write("s.yaml", OneSender);
        (await _d2d.RunAsync($"overhead {flags} --out o")).Refused(cause);
        Assert.False(Directory.Exists(_d2d.PathOf("o")));
    }

    private static Knob Ladder(int start) => new("key", [.. Enumerable.Range(0, 10).Select(step => $"{step}")], start);
}
