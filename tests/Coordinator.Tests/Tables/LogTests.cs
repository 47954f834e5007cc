using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Tests.Tables;

/// <summary>Logs with named fields, damaged lines, several links or several tables, and the advice on them.</summary>
public sealed class LogTests : IDisposable
{
    private static readonly double[] Expected = [-70.5, -81, -76.25];

    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("boot ok\n10:00 rx rssi=-70.5dBm, snr=3\nrssi = -81 dBm;id=\"a b\"\nx= rssi=-76.25\n", "column: RSSI")]
    [InlineData("rssi=-70.5\nrssi=-81\nrssi=-76.25\n", "")]
    [InlineData("A rssi=-70,5\nB rssi=-9\nA rssi=-81\nA rssi=-76,25\n", "column: rssi, where: A, decimal: comma")]
    [InlineData("limit rssi=-90\nt,rssi\n1,-70.5\n2,-81\n3,-76.25\n", "column: rssi")]
    [InlineData(
        "{'a':{'rssi':-70.5}}\n{'a':{'rssi':null}}\n{'a':{'rssi':'-81'}}\n{'a':{'rssi':-76.25}}", "column: rssi")]
    [InlineData("{'r':-70.5}\n{'r':NaN}\n{'up':1}\n{'r':-81}\n{'r':-76.25}", "column: r, decimal: comma")]
    [InlineData("{'x':[{'g':1,'r':-70.5},{'g':2,'r':-9}]}\n{'x':[{'g':2,'r':-9},{'g':1,'r':-81}]}\n"
        + "{'x':[{'g':1,'r':-76.25}]}", "column: x.r, where: { g: 1 }")]
    [InlineData("{'x':[{'r':-9},{'r':-70.5}]}\n{'x':[{},{'r':-81}]}\n{'x':[{},{'r':-76.25}]}", "column: 'x[1].r'")]
    [InlineData("{'r':-70.5,'x':[{'r':1},{'r':2}]}\n{'r':-81}\n{'r':-76.25}", "column: r")]
    [InlineData("{'csi':[1,-70.5]}\n{'csi':[1,-81]}\n{'csi':[1,-76.25]}", "column: csi.1")]
    [InlineData("{\n 'site': 'a',\n 'log': [\n{'r': -70.5},\n{'r': -81},\n{'r': -76.25}\n]\n}", "column: r")]
    [InlineData("{'t':[1,2,3],'r':[-70.5,-81,-76.25]}", "column: r")]
    [InlineData("[-70.5, -81, -76.25]", "")]
    [InlineData("[[1, -70.5], [2, -81], [3, -76.25]]", "column: 2")]
    [InlineData("{'r': -70.5, 't': 1}\n{'r': -81, 't': 2}\n{'r': -76.25, 't': 3}", "column: 2")]
    [InlineData("name,values\na,'[-70.5, -81, nan, -76.25]'\n", "column: values")]
    [InlineData("name,values\nx,\na,-70.5 -81 -76.25\n", "column: values")]
    [InlineData("a,-9,-9\nb,-70.5,-81,,-76.25\n", "row: 2, header: false")]
    [InlineData(",0,1,2\n0,-70.5,-81,-76.25\n", "row: 1, header: true")]
    [InlineData("t,rssi\n1,N/A\n2,-70.5\n3,null\n4,#N/A\n5,-81\n6,None\n7,?\n8,-76.25\n", "column: 2")]
    [InlineData("null\n-70.5\n--\n-81\n-76.25\n\0\0\0\0", "")]
    [InlineData("t\u00A0rssi\n1\u00A0-70.5\n2\u2009-81\n3\u3000-76.25\n", "column: rssi")]
    [InlineData("Node A: -70.5\nNode\u00A0A:\u00A0-81\nNode B: -9\nNode  A: -76.25\n", "where: Node A")]
    [InlineData("t,rssi\n1,-70.5\nt,rssi\n2,-81\n3,-76.25\n", "column: rssi")]
    [InlineData("t,RSSI (dBm)\n1,-70.5\n2,-81\n3,-76.25\n", "column: rssi")]
    [InlineData("70.5\n81\n76.25\n", "loss: true")]
    public void A_log_gives_its_readings_without_a_warning(string log, string keys)
    {
        LoadedScenario loaded = Load(log, keys);

        Assert.Equal(Expected, InputFolder.Readings(loaded));
        Assert.Empty(loaded.Warnings);
        Assert.Equal(Expected, InputFolder.Readings(_folder.Load(loaded.ToYaml(_folder.D2d.Folder))));
    }

    [Theory]
    [InlineData("t,rssi\n1,-70.5\n2,-7\0x\n3,-81\n4,-76.25\n", "column: rssi", "bad_rows")]
    [InlineData("t,rssi\n1,-70.5\n2,-7,3,-8\n3,-81\n4,-76.25\n", "column: rssi", "bad_rows")]
    [InlineData("t,rssi\n1,-70.5\n'2,-7\n3,-81\n4,-76.25\n", "column: rssi", "bad_rows")]
    [InlineData("t,rssi\n1,-7 -8\n2,-70.5\n3,-81\n4,-76.25\n", "column: rssi", "bad_rows")]
    [InlineData("t,rssi,snr\n1,-70.5,1\n2,-7\n3,-81,1\n4,-76.25,1\n", "column: rssi", "bad_rows")]
    [InlineData("{'r':-70.5}\n{'r':-7\n{'r':-81}\n{'r':-76.25}\n", "column: r", "bad_rows")]
    [InlineData("r=-70.5\nr=-7 r=-8\nr=-81\nr=-76.25\n", "column: r", "bad_rows")]
    [InlineData("-70.5\nlost\n-81\n127\n-76.25\n", "missing: [127]", "missing")]
    [InlineData("-70.5\n-81\n999\n-76.25\n", "", "missing")]
    [InlineData("t,rssi\n1,-70.5\n2,-81\n3,-76.25\nMean,-75\n", "column: rssi", "last_line")]
    [InlineData("t,rssi\n1,-70.5\n2,-81\n3,-76.25\nrssi,t\n-9,4\n", "column: rssi, bad_rows: skip", "last_line")]
    [InlineData("t,rssi\n1,-9\n2,-9\n\nrssi,id\n-70.5,1\n-81,1\n-76.25,1\n", "column: rssi", "skip")]
    [InlineData(
        "rssi,t\n-70.5,1\n-81,2\n-76.25,3\n\nid,a,rssi\nx,y,-9\nz,y,-9\nw,y,-9\nv,y,-9\n", "column: rssi", "last_line")]
    [InlineData("src,dst,r\n1,2,-70.5\n1,3,-9\n2,2,-9\n1,2,-81\n1,2,-76.25\n", "column: r", "where")]
    [InlineData("ch,IMSI,r\n1,7,-70.5\n1,8,-9\n2,7,-9\n1,7,-81\n1,7,-76.25\n", "column: r, where: { ch: 1 }", "where")]
    [InlineData("10.0.0.1 -70.5\n10.0.0.2 -75\n10.0.0.1 -81\n10.0.0.1 -76.25\n", "column: 2", "where")]
    [InlineData("1 -70.5\n2 -50\n1 -81\n2 -52\n1 -76.25\n2 -51\n", "column: 2", "where")]
    [InlineData("% t node r\n1 1 -70.5\n2 2 -75\n3 1 -81\n4 1 -76.25\n", "column: 3", "pair_by")]
    [InlineData("m,v\nue[0],'-70.5 -81 -76.25'\nue[1],'-9 -9'\n", "column: v", "where")]
    [InlineData("m,v\nue[10],'-9 -9'\nue[2],'-70.5 -81 -76.25'\n", "column: v", "pair_by")]
    [InlineData("-70.5 -81 -76.25\n", "", "row")]
    [InlineData("70.5\n81\n76.25\n", "", "loss")]
    [InlineData("r=-70,5\nr=-81\nr=-76,25\n", "column: r", "decimal")]
    public void Following_the_advice_gives_the_readings(string log, string keys, string advisedKey)
    {
        string message = "";
        try
        {
            message = string.Join('\n', Load(log, keys).Warnings);
        }
        catch (BadInputException error)
        {
            message = error.Message;
        }

        Match advice = Regex.Match(message, $@"\b{advisedKey}: (\{{.*?\}}|\[.*?\]|\w+)");
        Assert.True(advice.Success, $"No advice on {advisedKey} in: {message}");
        var setting = new Setting($"direct.{advisedKey}", advice.Groups[1].Value, "a test");
        Assert.Equal(Expected, InputFolder.Readings(_folder.Open("s.yaml", setting).Load()));
    }

    [Fact]
    public void A_stray_byte_does_not_change_how_the_rest_of_a_UTF_8_log_is_read()
    {
        _folder.With("t.csv", [0x80, .. "\n\u221270.5\n\u221281\n\u221276.25\n"u8]);

        Assert.Equal(Expected, InputFolder.Readings(_folder.Load($"direct: {{ trace: t.csv, {InputFolder.Dbm} }}")));
    }

    [Fact]
    public void Skipped_rows_are_counted_and_leave_no_reading_in_any_column()
    {
        LoadedScenario loaded = Load("a,b\n-1,-2\n-3,x\n-4,-5,-6\n-7,-8\n", "column: [a, b], bad_rows: skip");

        Assert.Equal([-1, -7], InputFolder.Readings(loaded, 0));
        Assert.Equal([-2, -8], InputFolder.Readings(loaded, 1));
        Assert.Contains("skipped 2 of 4 rows. The first is line 3: 'x'", loaded.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Links_become_pairs_in_the_order_of_their_labels()
    {
        LoadedScenario loaded = Load("ue,r\n10,-70\n9,-60\n3,\n10,-71\n", "column: r, pair_by: ue");

        Assert.Equal(2, loaded.Scenario.Pairs);
        Assert.Equal([-60], InputFolder.Readings(loaded, 0));
        Assert.Equal([-70, -71], InputFolder.Readings(loaded, 1));
        Assert.Contains("no pair is made for '3'", Assert.Single(loaded.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-inf\n10\n-Infinity\n", "unit: dB", new[] { 0.0, 10, 0 })]
    [InlineData("inf\n10\n", "unit: dB, loss: true", new[] { 0, 0.1 })]
    [InlineData("4\n10\n", "unit: linear, loss: true", new[] { 0.25, 0.1 })]
    [InlineData("-inf\n10\n", "unit: dB, missing: [-inf]", new[] { 10.0 })]
    public void An_outage_and_a_loss_give_their_gains(string table, string unit, double[] gains) =>
        Assert.Equal(gains, InputFolder.Gains(_folder.Trace(table, unit: unit)));

    [Theory]
    [InlineData("t,level\ns,dBm\n1,5\n", "column: 2", "the header says dBm")]
    [InlineData("t level\n  dBm\n1 5\n", "column: level", "the header says dBm")]
    [InlineData("t,level\ns,linear\n1,5\n", "column: 2", "the header says linear")]
    [InlineData("# t snr_lin\n1 5\n2 6\n", "column: 2", "the header says linear")]
    [InlineData("Path loss: 5\nPath loss: 6\n", "", "loss: true")]
    public void What_a_file_says_of_its_unit_is_not_ignored(string table, string keys, string phrase)
    {
        LoadedScenario loaded = _folder.Trace(table, $"order: shuffle, {keys}", "unit: dB");

        Assert.Contains(phrase, Assert.Single(loaded.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Whole_decibels_that_pass_through_zero_are_not_taken_for_idle_slots()
    {
        var random = new Random(5);
        IEnumerable<double> snrs =
            Enumerable.Range(0, 2000).Select(_ => 10 * Math.Log10(-Math.Log(random.NextDouble())));

        Assert.Empty(_folder.Trace(string.Join('\n', snrs.Select(snr => Math.Round(snr))), unit: "unit: dB").Warnings);
    }

    [Fact]
    public void A_series_may_fill_megabytes_of_one_cell()
    {
        double[] readings = [.. Enumerable.Range(0, 200_000).Select(at => -60 - (at % 97 / 4.0))];

        Assert.Equal(readings, InputFolder.Readings(Load($"m,v\na,'{string.Join(' ', readings)}'\n", "column: v")));
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>The logs above are written with ' for ", to be readable.</summary>
    private LoadedScenario Load(string log, string keys) =>
        _folder.Trace(log.Replace('\'', '"'), $"order: shuffle, {keys}");
}
