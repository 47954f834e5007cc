using System.Text;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Tests.Tables;

/// <summary>Seeded property tests of the readers. A failure prints the input that caused it.</summary>
public sealed class MangledInputTests : IDisposable
{
    private const int Cases = 1000;

    private static readonly string[] Fragments =
    [
        ",", ";", "\t", " ", "  ", ":", ": ", "\"", "'", "\n", "\r", "\r\r\n", "#", "-", "\u2212", ".", "e",
        "1e999", "NaN", "0", "127", "dBm", "(", ")", "|",
        "\0", "\uFEFF", "é", "😀", "\u2028", "{", "}", "[", "]", "&a ", "*a", "<<: ",
        "? ", "!!", "%", "---\n", "\\", "\\U99999999", "null", "_", "99999999999999999999999999999999",
    ];

    private readonly InputFolder _folder = new();

    [Fact]
    public void Any_mix_of_forms_gives_the_true_readings_or_asks_which_comma_is_meant()
    {
        var random = new Random(1);
        for (int trial = 0; trial < Cases; trial++)
        {
            double[] readings = [.. Enumerable.Range(0, random.Next(3, 9)).Select(_ => random.Next(-400, -200) / 4.0)];
            (string table, string keys) = Dress(readings, random);
            try
            {
                Assert.True(
                    readings.SequenceEqual(InputFolder.Readings(_folder.Trace(table, keys))),
                    $"Misread with {keys}:\n{table}");
            }
            catch (BadInputException error)
            {
                Assert.True(
                    error.Message.Contains("decimal: comma or delimiter: comma", StringComparison.Ordinal),
                    $"{error.Message} With {keys}:\n{table}");
                Assert.Equal(readings, InputFolder.Readings(_folder.Trace(table, $"{keys}, decimal: comma")));
            }
        }
    }

    [Fact]
    public void A_mangled_trace_gives_a_result_or_a_clear_error() => Survives(random =>
    {
        (string table, string keys) = Dress([-70.5, -81, -76.25, -90], random);
        _folder.With(
            "s.yaml",
            $"direct: {{ trace: t.csv, {InputFolder.Dbm}, "
            + $"{Pick(random, keys, keys, "", "where: a", "header: true", "column: [1, 2]")} }}");
        return ("t.csv", table);
    });

    [Fact]
    public void A_mangled_device_table_gives_a_result_or_a_clear_error() => Survives(random =>
    {
        _folder.With("s.yaml", "devices: d.csv");
        string header =
            Pick(random, "name,direct_mean,interference_mean,weight\n", "name,direct_mean,note,weight\n", "");
        return (
            "d.csv",
            $"{header}a,2.5,1,1\nb,0.4,NA,2\n\"c d\",1,1,3\n".Replace(
                ",", Pick(random, ",", ";", "\t", "  "), StringComparison.Ordinal));
    });

    [Fact]
    public void A_mangled_scenario_gives_a_result_or_a_clear_error()
    {
        _folder.With("t.csv", "id,rssi\na,-70\na,-75\nb,-80\n");
        string[] samples =
        [
            File.ReadAllText(Path.Combine(D2d.Repository, "scenarios", "unequal-pairs.yaml")),
            "direct: &a\n  trace: t.csv\n  column: [rssi, 2]\n  unit: dBm\n  noise_dbm: -80\n  where: { id: \"a\" }\n "
                + " missing: [127, x]\ninterference: *a\n",
            "seed: 7\nnu: 1e-1\ndevices:\n  - { name: \"a b\", weight: 2 }\n  - name: 'c'\nsweep: { vary: { v: [1, "
                + "2] }, replications: 2 }\n",
        ];
        Survives(random => ("s.yaml", Pick(random, samples)));
    }

    public void Dispose() => _folder.Dispose();

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    /// <summary>
    /// The readings as one column of a table in a random layout, and the keys that choose that column.
    /// </summary>
    private static (string Table, string Keys) Dress(double[] readings, Random random)
    {
        string delimiter = Pick(
            random, ",", ", ", ";", "\t", " ", "   "), mark = Pick(random, ".", ","), minus = Pick(random, "-", "-",
            "\u2212");
        string unit = Pick(random, "", "", " dBm", "dBm"), quote = mark == "," && delimiter[0] == ','
            ? "\""
            : Pick(random, "", "", "\"");
        string[] others = [.. Enumerable.Range(0, random.Next(4)).Select(
            _ => Pick(random, "17", $"{quote}0{mark}25{quote}", "ab", "10:00:01", "2024-03-01"))];
        int column = random.Next(others.Length + 1);
        bool hasHeader = random.Next(2) == 0;
        string Line(IEnumerable<string> cells, string cell) =>
            string.Join(delimiter, [.. cells.Take(column), cell, .. cells.Skip(column)]);
        List<string> lines = [.. readings.Select(
            reading => Line(
                others, $"{quote}{minus}{$"{-reading}".Replace(".", mark, StringComparison.Ordinal)}{unit}{quote}"))];
        lines.Insert(
            random.Next(lines.Count),
            Pick(random, "", "# moved 2 m; again, 3", Line(others, Pick(random, "NA", "-", "NaN"))));
        lines.InsertRange(
            0, hasHeader ? [Line(others.Select((_, index) => $"c{index}"), Pick(random, "rssi", "RSSI"))] : []);
        lines.Insert(0, Pick(random, "", "# log 7", "Survey of the east wing by night"));
        return (
            string.Join(Pick(random, "\n", "\r\n", "\r", "\r\r\n"), lines),
            $"column: {(hasHeader && random.Next(2) == 0 ? "rssi" : column + 1)}");
    }

    private static byte[] Mangle(string text, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1), choice = random.Next(10);
            bytes.RemoveRange(
                at, Math.Min(bytes.Count - at, choice switch { 0 => bytes.Count, < 4 => random.Next(1, 8), _ => 0 }));
            bytes.InsertRange(
                at,
                choice switch
                {
                    < 3 => [],
                    9 => [(byte)random.Next(256)],
                    _ => Encoding.UTF8.GetBytes(Pick(random, Fragments)),
                });
        }

        return [.. bytes];
    }

    /// <summary>What loads must also survive being saved and loaded again; what doesn't must name its file.</summary>
    private void Survives(Func<Random, (string Name, string Text)> sample)
    {
        var random = new Random(2);
        int loaded = 0;
        for (int trial = 0; trial < Cases; trial++)
        {
            (string name, string text) = sample(random);
            byte[] mangled = Mangle(text, random);
            string? saved = null;
            Exception? error = Record.Exception(() =>
            {
                LoadedScenario scenario = _folder.With(name, mangled).Open("s.yaml").Load();
                Assert.DoesNotContain(scenario.Readings, line => line.Contains('\n', StringComparison.Ordinal));
                saved = scenario.ToYaml(_folder.D2d.Folder);
                Assert.Equal(
                    saved, ScenarioSource.FromYaml(saved, _folder.D2d.Folder).Load().ToYaml(_folder.D2d.Folder));
            });
            bool isClear = saved is null && error is BadInputException
                && error.Message.Split(',', ':')[0] is "s.yaml" or "t.csv" or "d.csv";
            Assert.True(error is null || isClear, $"{error}\nfrom:\n{Encoding.UTF8.GetString(mangled)}");
            loaded += error is null ? 1 : 0;
        }

        Assert.InRange(loaded, Cases / 20, Cases - (Cases / 20));
    }
}
