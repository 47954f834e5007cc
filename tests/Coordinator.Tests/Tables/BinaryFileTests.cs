using System.IO.Compression;
using System.Text;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs;
using D2DActors.Inputs.Scenarios;

namespace D2DActors.Coordinator.Tests.Tables;

/// <summary>Archives, workbooks and NumPy arrays.</summary>
public sealed class BinaryFileTests : IDisposable
{
    private const string Office = "http://schemas.openxmlformats.org/";

    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("<f8", "False", "(2,)", "000000000000F03F0000000000000440", "")]
    [InlineData(">f4", "False", "(2, 1)", "3F80000040200000", "")]
    [InlineData("<f2", "False", "(1, 2)", "003C0041", "row: 1")]
    [InlineData("<f2", "False", "(2, 2)", "0000003C00000041", "column: 2, decimal: comma")]
    [InlineData("<f2", "True", "(2, 1, 2)", "00000000003C0041", "column: 2")]
    public void A_NumPy_array_gives_its_values(string type, string byColumn, string shape, string hex, string keys) =>
        Assert.Equal([1, 2.5], InputFolder.Readings(Load(Npy(type, byColumn, shape, hex), keys)));

    [Theory]
    [InlineData("<c8", "(1,)", "0000000000000000", "abs(h)**2")]
    [InlineData("|O", "(1,)", "00", "plain numbers")]
    [InlineData("<i2", "(3,)", "0000", "damaged")]
    [InlineData("|i1", "(2, 2, 2)", "0000000000000000", "one or two dimensions")]
    [InlineData("|i1", "(99999999999, 9)", "00", "limit")]
    public void Another_NumPy_array_is_refused(string type, string shape, string hex, string phrase) =>
        InputFolder.Refused(() => Load(Npy(type, "False", shape, hex)), phrase);

    [Fact]
    public void A_packed_file_gives_the_digest_of_the_plain_one()
    {
        byte[] plain = Encoding.UTF8.GetBytes("rssi\n-70\n-71\n");
        byte[][] packed =
        [
            Gzip(plain),
            [.. Gzip(plain[..9]), .. Gzip(plain[9..])],
            Zip(("log.csv", plain), ("__MACOSX/._log.csv", [0])),
            Zip(("arr_0.npy", Npy("|i1", "False", "(2,)", "BAB9"))),
        ];
        string saved = Load(plain).ToYaml(folder: null);

        Assert.All(packed, file => Assert.Equal(saved, Load(file).ToYaml(folder: null)));
    }

    [Fact]
    public void A_cut_archive_and_one_of_several_files_are_refused()
    {
        byte[] whole = Gzip(Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(-400, 300))));

        Assert.All(
            [whole.Length / 2, whole.Length - 9], cut => InputFolder.Refused(() => Load(whole[..cut]), "cut short"));
        InputFolder.Refused(() => Load(Zip(("a.csv", [1]), ("b.csv", [1]))), "'a.csv', 'b.csv'", "Unpack it");
    }

    [Fact]
    public void A_size_limit_applies_after_unpacking()
    {
        byte[] large = new byte[InputLimits.ScenarioBytes + 1];

        Assert.All([Gzip(large), Zip(("s", large)), Zip(("xl/workbook.xml", large))], file =>
            InputFolder.Refused(() => _folder.With("s.yaml", file).Open("s.yaml"), "unpacked", "limit of 16 MB"));
    }

    [Fact]
    public void A_sheet_is_chosen_by_name_and_read_like_any_table()
    {
        byte[] workbook = Workbook(
            ("Notes", [["by night"]]),
            ("Run 2", [["Survey"], [], ["t", "rssi"], ["s", "dBm"], [1, -70.125], [2, "N/A"], [3, "-71,5"]]));

        InputFolder.Refused(() => Load(workbook), "'Notes', 'Run 2'", "sheet: Notes");
        InputFolder.Refused(() => Load(workbook, "sheet: run 2, column: rssi"), "line 7", "decimal: comma");
        Assert.Equal([-70.125, -71.5], InputFolder.Readings(Load(workbook, "sheet: run 2, column: 2, decimal: comma")));
    }

    [Theory]
    [InlineData("xlsx/log.xlsx")]
    [InlineData("npy/log.npy")]
    [InlineData("gzip/log.csv.gz")]
    [InlineData("json-lines/up.jsonl")]
    [InlineData("key-value/node.log")]
    [InlineData("omnet-vector-cell/export.csv")]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string name)
    {
        var random = new Random(6);
        byte[] whole = File.ReadAllBytes(Path.Combine(D2d.Repository, "tests/Coordinator.Tests/Tables/Cases", name));
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] damaged = whole[..(trial % 4 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            string keys = random.GetItems(["", "column: rssi", "column: vecvalue", "row: 1", "bad_rows: skip"], 1)[0];

            Exception? error = Record.Exception(() => Load(damaged, keys));

            Assert.True(error is null or BadInputException, $"{error}\nfrom {Convert.ToHexString(damaged)}, {keys}");
        }
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Npy(string type, string byColumn, string shape, string hex)
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {byColumn}, 'shape': {shape}, }}\n";
        byte[] start = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0];
        return [.. start, .. Encoding.ASCII.GetBytes(header), .. Convert.FromHexString(hex)];
    }

    private static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> files)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }

    private static byte[] Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        const string Main =
            $"xmlns='{Office}spreadsheetml/2006/main'", Links = $"{Office}officeDocument/2006/relationships";
        string list = Each(sheets, (sheet, id) => $"<sheet name='{sheet.Name}' sheetId='{id}' r:id='r{id}'/>");
        string links =
            Each(sheets, (_, id) => $"<Relationship Id='r{id}' Type='{Links}/worksheet' Target='{id}.xml'/>");
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{list}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Office}package/2006/relationships'>{links}</Relationships>"),
            .. sheets.Select((sheet, at) =>
                ($"xl/{at + 1}.xml", $"<worksheet {Main}><sheetData>{Each(sheet.Rows, Row)}</sheetData></worksheet>")),
        ];
        return Zip(parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml))));

        static string Each<T>(T[] items, Func<T, int, string> xml) =>
            string.Concat(items.Select((item, at) => xml(item, at + 1)));

        static string Row(object[] cells, int line) => $"<row r='{line}'>{Each(cells, (cell, _) => Cell(cell))}</row>";

        static string Cell(object value) =>
            value is string ? $"<c t='inlineStr'><is><t>{value}</t></is></c>" : $"<c><v>{value}</v></c>";
    }

    private LoadedScenario Load(byte[] content, string keys = "") =>
        _folder.With("t.dat", content).Load($"direct: {{ trace: t.dat, {InputFolder.Dbm}, {keys} }}");
}
