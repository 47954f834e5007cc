using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Tests.Tables;

/// <summary>The same three readings, as loggers, spreadsheets and people save them.</summary>
public sealed class TraceFormTests : IDisposable
{
    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("-70.5\n-81\n-76.25", "")]
    [InlineData("rssi\n-70.5\n-81\n-76.25\n", "")]
    [InlineData("t,rssi\n1,-70.5\n2,-81\n3,-76.25\n", "column: rssi")]
    [InlineData("t,rssi\n1,-70.5\n2,-81\n3,-76.25\n", "column: 2")]
    [InlineData("1,-70.5\n2,-81\n3,-76.25\n", "column: 2")]
    [InlineData("1, -70.5\n2, -81\n3, -76.25\n", "column: 2")]
    [InlineData("1,\t-70.5\n2,\t-81\n3,\t-76.25\n", "column: 2")]
    [InlineData("-70.5,\n-81,\n-76.25,\n", "")]
    [InlineData("t;rssi\n1;-70,5\n2;-81\n3;-76,25\n", "column: rssi")]
    [InlineData("1;-70,500\n2;-81,000\n3;-76,250\n", "column: 2")]
    [InlineData("sep=;\nt;rssi\n1;-70,5\n2;-81\n3;-76,25\n", "column: 2")]
    [InlineData("t\trssi\n1\t-70,5\n2\t-81\n3\t-76,25\n", "column: rssi")]
    [InlineData("| t | rssi |\n|---|---|\n| 1 | -70.5 |\n| 2 | -81 |\n| 3 | -76.25 |\n", "column: rssi")]
    [InlineData("  t   rssi\n  1  -70.5\n 20    -81\n300 -76.25\n", "column: rssi")]
    [InlineData("1 -70,5\n2 -81,0\n3 -76,25\n", "column: 2")]
    [InlineData("0,1 -70,5\n0,2 -81,0\n0,3 -76,25\n", "column: 2")]
    [InlineData("Time (s) RSSI (dBm)\n1 -70.5 dBm\n2 -81 dBm\n3 -76.25 dBm\n", "column: RSSI (dBm)")]
    [InlineData("place name   rssi\nbig hall     -70.5\nlab          -81\nbig hall     -76.25\n", "column: rssi")]
    [InlineData("place\t\trssi\nlab\t\t-70.5\nassembly hall\t-81\nlab\t\t-76.25\n", "column: rssi")]
    [InlineData("rssi\n-70,5\n-81,0\n-76,25\n", "")]
    [InlineData("signal strength\n-70,5\n-81,0\n-76,25\n", "column: signal strength")]
    [InlineData("-70,5\n-81\n-76,25\n", "")]
    [InlineData("-70,5\n-81,0\n-76,25\n", "decimal: comma")]
    [InlineData("\"t\",\"rssi\"\n\"1\",\"-70,5\"\n\"2\",\"-81\"\n\"3\",\"-76,25\"\n", "column: rssi")]
    [InlineData("note,rssi\n\"a, \"\"b\"\"\",-70.5\n\"two\nlines\",-81\n5\" dish,-76.25\n", "column: rssi")]
    [InlineData("t,\"RSSI\n(dBm)\"\n1,-70.5\n2,-81\n3,-76.25\n", "column: rssi (dbm)")]
    [InlineData("Survey 3, March 2024\n\nt,rssi\n1,-70.5\n2,-81\n3,-76.25\n", "column: 2")]
    [InlineData("Survey;;\n;;\nt;rssi;snr\n1;-70,5;2\n2;-81;2\n3;-76,25;2\n;;\n", "column: 2")]
    [InlineData("Channel,37\nRate,10\nt,rssi\n1,-70.5\n2,-81\n3,-76.25\n", "column: 2")]
    [InlineData("Logger v2\nDate: 2024-03-01\n-70.5\n-81\n-76.25\n", "")]
    [InlineData("# survey\n% site 4\n// by hand\n-70.5\n# moved, 2 m\n-81\n\n\n-76.25\n\n", "")]
    [InlineData("# t rssi\n1 -7.05e+01\n2 -8.1E1\n3 -7625e-2\n", "column: rssi")]
    [InlineData("#\tt\trssi\n1\t-70.5\n2\t-81\n3\t-76.25\n", "column: rssi")]
    [InlineData("t,rssi\ns,dBm\n1,-70.5\n2,-81\n3,-76.25\n", "column: rssi")]
    [InlineData(",rssi\n0,-70.5\n1,-81\n2,-76.25\n", "column: 2")]
    [InlineData("t,2402,2426\n1,-60,-70.5\n2,-60,-81\n3,-60,-76.25\n", "column: '2426'")]
    [InlineData("t,2402\n1,-70.5\n2,-81\n3,-76.25\n", "column: 2, header: true")]
    [InlineData("0,-99\n1,-70.5\n2,-81\n3,-76.25\n", "column: 2, skip: 1")]
    [InlineData("t,rssi\r\n1,-70.5\r\n2,-81\r\n3,-76.25\r\n\u001A", "column: rssi")]
    [InlineData("t,rssi\r1,-70.5\r2,-81\r3,-76.25\r", "column: rssi")]
    [InlineData("t,rssi\r\r\n1,-70.5\r\r\n2,-81\r\r\n3,-76.25\r\r\n", "column: rssi")]
    [InlineData(" T ,\u00A0 Rssi_02 \n1, -70.5 \n2,-81\n3,-76.25\n", "column: RSSI_02")]
    [InlineData("\u221270.5\n\u221281\n\u201376.25\n", "")]
    [InlineData("-70.5 dBm\n-81dBm\n-76.25\u00A0DBM\n", "")]
    [InlineData("Node A: -70.5\nNode A: -81\nNode A: -76.25\n", "")]
    [InlineData("Node A: -70,5\nNode A: -81,0\nNode A: -76,25\n", "")]
    [InlineData("Node A:-70.5\nNode A:-81\nNode A:-76.25\n", "")]
    [InlineData(
        "Node A: -70.5\r\r\nNode B: -50\r\r\nnode a: -81 dBm\r\r\nrebooting\r\r\nNode A: -76.25\r\r\n",
        "where: Node A")]
    [InlineData(
        "10:00:01 Node A: -70.5\n10:00:02 Node B: -50\n10:00:03 Node A: -81\n10:00:04 Node A: -76.25\n",
        "where: '*Node A'")]
    [InlineData("RSSI: -70.5, SNR: 7\nRSSI: -81, SNR: 5\nRSSI: -76.25, SNR: 6\n", "column: 2")]
    [InlineData(
        "id,ch,rssi\na,37,-70.5\nb,37,-81\nc,37,-50\na,38,-50\na,37,-76.25\n",
        "column: rssi, where: { id: [a, b], 2: 37 }")]
    [InlineData(
        "t,rssi\n0,\n1,-70.5\n2,-\n3,NaN\n4,-81\n5,na\n6,127.0\n7,lost\n8,-76.25\n", "column: 2, missing: [127, LOST]")]
    [InlineData("t,rssi,channels\n1,-70.5,37;38\n2,-81,37;38\n3,-76.25,37;38\n", "column: 2")]
    [InlineData("t;rssi\n10:00:01,250;-70,5\n10:00:02,250;-81,0\n10:00:03,250;-76,25\n", "column: 2")]
    [InlineData("NA\n-70.5\n-81\n-76.25\n", "")]
    public void A_form_gives_the_clean_files_readings_and_fingerprint(string table, string keys)
    {
        string clean = InputFolder.Fingerprint(_folder.Trace("-70.5\n-81\n-76.25\n"));

        LoadedScenario loaded = _folder.Trace(table, keys);

        Assert.Equal([-70.5, -81, -76.25], InputFolder.Readings(loaded));
        Assert.Equal(clean, InputFolder.Fingerprint(loaded));
        Assert.Equal(clean, InputFolder.Fingerprint(_folder.Load(loaded.ToYaml(_folder.D2d.Folder))));
    }

    [Theory]
    [InlineData("utf-8", true, "")]
    [InlineData("utf-16", true, "")]
    [InlineData("utf-16", false, "")]
    [InlineData("utf-16BE", true, "")]
    [InlineData("utf-16BE", false, "")]
    [InlineData("utf-32", true, "")]
    [InlineData("windows-1252", false, "")]
    [InlineData("macintosh", false, "encoding: macintosh")]
    public void An_encoding_gives_the_clean_files_fingerprint(string encoding, bool withMark, string keys)
    {
        string clean = InputFolder.Fingerprint(_folder.Trace("-70.5\n-81\n-76.25\n"));
        _folder.With(
            "t.csv", InputFolder.Encode("Stärke;€\r\n-70,5;1\r\n-81;2\r\n\u201376,25;3\r\n", encoding, withMark));

        LoadedScenario loaded = _folder.Load($"direct: {{ trace: t.csv, column: STÄRKE, {InputFolder.Dbm}, {keys} }}");

        Assert.Equal(clean, InputFolder.Fingerprint(loaded));
    }

    [Theory]
    [InlineData("a;1,234\nb;2,5\n", "", 1.234)]
    [InlineData("a;1,234\nb;0,125\n", "", 1.234)]
    [InlineData("a;1,234\nb;2,500\n", "decimal: comma", 1.234)]
    [InlineData("a;1,234\nb;2,500\n", "decimal: point", 1234)]
    [InlineData("a;1.234\nb;2.500\n", "", 1.234)]
    [InlineData("a;1.234\nb;2,5\n", "decimal: comma", 1234)]
    [InlineData("a;1.234,5\nb;2,5\n", "", 1234.5)]
    [InlineData("a,\"1,234.5\"\nb,2.5\n", "", 1234.5)]
    [InlineData("a;1\u202F234,5\nb;2,5\n", "", 1234.5)]
    [InlineData("a;1'234.5\nb;2.5\n", "", 1234.5)]
    [InlineData("t,gain\n1,70\n2,65\n", "column: 2", 70)]
    [InlineData("1,70\n2,65\n", "column: 2", 70)]
    [InlineData("1,70\n2,65\n", "column: 1, delimiter: ','", 1)]
    public void Commas_and_points_mean_what_the_file_or_a_key_shows(string table, string keys, double first) =>
        Assert.Equal(first, InputFolder.Gains(_folder.Trace(table, keys, "unit: linear"))[0]);

    [Fact]
    public void A_file_longer_than_every_buffer_keeps_its_rows_and_its_line_numbers()
    {
        double[] readings = [.. Enumerable.Range(0, 30_000).Select(row => -60 - (row % 97 / 4.0))];
        string table = "é,rssi\r\r\n" + string.Concat(readings.Select((reading, row) => $"é{row},{reading}\r\r\n"));

        Assert.Equal(readings, InputFolder.Readings(_folder.Trace(table, "column: rssi")));
        Assert.Contains("(utf-8,", _folder.Trace(table, "column: rssi").Readings.First(), StringComparison.Ordinal);
        InputFolder.Refused(() => _folder.Trace(table + "x,oops", "column: rssi"), "t.csv, line 30002:");
    }

    public void Dispose() => _folder.Dispose();
}
