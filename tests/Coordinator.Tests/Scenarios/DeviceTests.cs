using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

public sealed class DeviceTests : IDisposable
{
    private const string List = "devices: [{ name: Café 1, direct_mean: 2.5, interference_mean: 1, weight: 3 }, "
        + "{ name: b, direct_mean: 0.4, weight: 1 }]";

    private static readonly Device[] Expected = [new("Café 1", 2.5, 1, 3), new("b", 0.4, null, 1)];
    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("name,direct_mean,interference_mean,weight\nCafé 1,2.5,1,3\nb,0.4,,1\n", "")]
    [InlineData("Café 1,2.5,1,3\nb,0.4,-,1\n", "")]
    [InlineData(
        "Site plan;;;\r\n# draft\r\n NAME ;Direct Mean;Interference-Mean;Weight\r\n\r\nCafé "
        + "1;2,5;1;3\r\nb;0,4;NA;1\r\n;;;\r\n", "")]
    [InlineData(
        "weight\tname\tinterference_mean\tdirect_mean\r\r\n3\tCafé\u00A01\t1\t2,5\r\r\n1\tb\tNaN\t0,4\r\r\n", "")]
    [InlineData(
        "name    direct_mean  interference_mean  weight\nCafé 1  2.5          1                  3\nb       0.4       "
        + "   -                  1\n", "")]
    [InlineData("name direct_mean interference_mean weight\n\"Café 1\" 2.5 1 3\nb 4e-1 NA 1\n", "")]
    [InlineData(
        "name,direct_mean,interference_mean,weight\n,-,-,-\n\"Café 1\",\"2,5\",\"1\",\"3\"\nb,\"0,4\",,1\n", "")]
    [InlineData(
        "who,w,x,h,g\nCafé 1,3,9,2.5,1\nb,1,9,0.4,\n",
        "columns: [name, weight, ignore, direct_mean, interference_mean]")]
    public void A_table_gives_the_same_devices_and_fingerprint_as_the_list(string table, string keys)
    {
        LoadedScenario loaded = _folder.Devices(table, keys);

        Assert.Equal(Expected, loaded.Scenario.Devices);
        Assert.Empty(loaded.Warnings);
        Assert.Equal(InputFolder.Fingerprint(_folder.Load(List)), InputFolder.Fingerprint(loaded));
        Assert.Equal(Expected, _folder.Load(loaded.ToYaml(_folder.D2d.Folder)).Scenario.Devices);
    }

    [Theory]
    [InlineData("utf-16", true, 0)]
    [InlineData("utf-8", true, 0)]
    [InlineData("windows-1252", false, 1)]
    public void Names_keep_their_letters_and_an_assumed_code_page_is_pointed_out(
        string encoding, bool withMark, int warnings)
    {
        LoadedScenario loaded = _folder.With(
            "d.csv", InputFolder.Encode("Café 1,2.5,1,3\nb,0.4,,1\n", encoding, withMark)).Load("devices: d.csv");

        Assert.Equal(Expected, loaded.Scenario.Devices);
        Assert.Equal(warnings, loaded.Warnings.Length);
    }

    [Fact]
    public void Devices_without_names_are_numbered_and_other_columns_are_pointed_out()
    {
        LoadedScenario loaded = _folder.Devices("weight,notes\n2,on the roof\n3,\n");

        Assert.Equal([new Device("1", Weight: 2), new Device("2", Weight: 3)], loaded.Scenario.Devices);
        Assert.Contains("'notes' is not used", Assert.Single(loaded.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_name_survives_being_saved()
    {
        string[] names =
            ["<script>", "=1+1", "null", "007", "#1", "a: b, c", "\"q\" \\", "two\nlines", "\u001B[31m", "😀", "*x"];
        string table = "name,weight\n"
            + string.Concat(names.Select(name => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\",1\n"));
        var listed = new Inputs.Devices.DevicesInput(_folder.Devices(table).Scenario.Devices);

        Assert.Equal(
            names,
            _folder.Load($"devices:{listed.ToYaml(folder: null)}").Scenario.Devices.Select(device => device.Name));
    }

    [Theory]
    [InlineData("name,wieght\na,1\n", "d.csv, line 1", "'wieght'", "Did you mean 'weight'?")]
    [InlineData("name,direct_means_db\na,3\n", "Did you mean 'direct_mean'?", "keep (dB)")]
    [InlineData("name,direct_mean (dBm)\na,-70\n", "line 2", "is in dBm")]
    [InlineData("name direct_mean interference_mean\n dB dB\na 13 4\n", "line 2", "Write -")]
    [InlineData("name,weight\n,dB\na,3\n", "line 3", "plain number")]
    [InlineData("name,weight\na,1\nb,heavy\n", "line 3", "'heavy'")]
    [InlineData("name,weight\na,1\nb,0\n", "line 3", "weight must be from")]
    [InlineData("name,direct_mean\na,-3\n", "line 2", "write (dB)")]
    [InlineData("name,weight\na,1\na,2\n", "line 3", "repeated (first on line 2)")]
    [InlineData("name,weight\n#1,1\nb,2\n", "line 2", "comment", "quotes")]
    [InlineData("name,weight\na,1\nb,2\nTotal,3\n", "line 4", "summary")]
    [InlineData("name;weight\na;1,500\n", "line 2", "decimal: comma")]
    [InlineData("name,weight,Weight\na,1,2\n", "two columns hold weight")]
    [InlineData("a,2.5\nb,0.4\n", "no header", "columns:")]
    [InlineData("a,,,\nb,2.5,1,1\n", "line 1", "header: false")]
    [InlineData("x,y\na,2.5\n", "no column is named", "columns:")]
    [InlineData("name,weight\n", "no device")]
    public void A_faulty_table_is_refused(string table, params string[] phrases) =>
        InputFolder.Refused(() => _folder.Devices(table), phrases);

    [Theory]
    [InlineData("name,direct_mean_db,weight\na,20,2\nb,-10,2\n", "")]
    [InlineData("Name;Direct mean in dB;Weight\na;20;2\nb;-10,0;2\n", "")]
    [InlineData("name direct_mean [dB] weight\na 20 2\nb -10 2\n", "")]
    [InlineData("name,direct_mean,weight\n-,[dB],linear\na,20,2\nb,-10,2\n", "")]
    [InlineData("name,direct_mean,weight\n#,dB,\na,20,2\nb,-10,2\n", "")]
    [InlineData("name,direct_mean,weight\na,20 dB,2\nb,0.1,2\n", "")]
    [InlineData("name,direct_mean (linear),weight\na,100,2\nb,0.1,2\n", "")]
    [InlineData("site,snrDb,w\na,20,2\nb,-10,2\n", "columns: [name, direct_mean, weight]")]
    [InlineData("[{\"name\":\"a\",\"direct_mean\":100,\"weight\":2},\n"
        + "{\"name\":\"b\",\"direct_mean\":0.1,\"weight\":2}]", "")]
    public void Means_are_read_in_the_unit_that_the_table_gives(string table, string keys)
    {
        LoadedScenario loaded = _folder.Devices(table, keys);

        Assert.Equal([new Device("a", 100, null, 2), new Device("b", 0.1, null, 2)], loaded.Scenario.Devices);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("# All means in dB\nname,direct_mean\na,13\n", "", "line 1 speaks of dB")]
    [InlineData("site,path loss (dB)\na,60\n", "columns: [name, direct_mean]", "speaks of a loss")]
    public void A_unit_that_is_not_certain_gets_a_warning(string table, string keys, string phrase) =>
        Assert.Contains(phrase, Assert.Single(_folder.Devices(table, keys).Warnings), StringComparison.Ordinal);

    [Fact]
    public void A_saved_scenario_notices_a_changed_table()
    {
        string saved = _folder.Devices("name,weight\na,1\n").ToYaml(_folder.D2d.Folder);

        InputFolder.Refused(
            () => _folder.With("d.csv", "name,weight\na,2\n").Load(saved), "devices.digest", "have changed");
    }

    public void Dispose() => _folder.Dispose();
}
