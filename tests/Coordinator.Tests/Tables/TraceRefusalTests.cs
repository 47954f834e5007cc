using D2DActors.Coordinator.Tests.Scenarios;

namespace D2DActors.Coordinator.Tests.Tables;

/// <summary>Files that could be misread. Each must be refused with its line and the way out.</summary>
public sealed class TraceRefusalTests : IDisposable
{
    private readonly InputFolder _folder = new();

    [Theory]
    [InlineData("rssi\n-70\n\n-7O\n-72\n", "", "t.csv, line 4: '-7O'", "missing")]
    [InlineData("rssi\nlost\n-70\n-72\n", "", "line 2: 'lost'")]
    [InlineData("t,rssi\n1,oops\n2,-70\n3,-71\n", "column: rssi", "line 2: 'oops' in column 2 'rssi'")]
    [InlineData("-70\n#DIV/0!\n-72\n", "", "line 2: '#DIV/0!'")]
    [InlineData("-70\nInfinity\n-72\n", "", "line 2", "too large")]
    [InlineData("t,rssi\n1,(70.5)\n", "column: rssi", "line 2", "not a number")]
    [InlineData("-70\n1e999\n-72\n", "", "line 2")]
    [InlineData("-70\n-71 m\n-72\n", "", "line 2")]
    [InlineData("-70\n-71.2.3\n-72\n", "", "line 2")]
    [InlineData("-70\n1569304545\n", "", "line 2", "too large")]
    [InlineData("-70 dB\n-71 dB\n", "", "line 1", "is in dB", "Set unit: dB")]
    [InlineData("t,rssi\n1,-70\n2,-71\nTotal,-141\n", "column: 2", "line 4", "summary")]
    [InlineData("t,rssi\n1,-70\nEnd of log\n", "column: 2", "line 3")]
    [InlineData("t,rssi\n1,-70,5\n2,-71,5\n", "column: 2", "line 2", "3 cells", "decimal comma")]
    [InlineData("t,rssi\n1,-70,5\n2,-71,5\n", "column: rssi", "line 2", "3 cells")]
    [InlineData("t\trssi\tsnr\n1\t-70\t5\n2\t\t6\tlost\n3\t\t7\tlost\n", "column: rssi, delimiter: tab", "line 3")]
    [InlineData("t rssi snr\n1 -70 5\n2 6\n3 -71 7\n", "column: rssi", "line 3", "2 cells")]
    [InlineData("t rssi snr\n2024-03-01 10:00 -70 5\n2024-03-01 10:01 -71 6\n", "column: snr", "line 2", "4 cells")]
    [InlineData("t,rssi\n\"a,-70\nb,-71\n", "column: rssi, delimiter: comma", "line 2", "quote")]
    public void A_faulty_cell_or_row_is_an_error_with_its_line(string table, string keys, params string[] phrases) =>
        InputFolder.Refused(() => _folder.Trace(table, keys), phrases);

    [Theory]
    [InlineData("-70,5\n-71,2\n", "", "line 1", "'-70,5'", "decimal: comma", "delimiter: comma")]
    [InlineData("RSSI, dBm\n-70,5\n-71,2\n", "column: 1", "decimal: comma")]
    [InlineData("My survey\n-70,5\n-71,2\n", "column: 1", "decimal: comma")]
    [InlineData("1,-70,37;38\n2,-71,37;39\n", "column: 2", "line 1", "delimiter: semicolon or delimiter: comma")]
    [InlineData("node:1,70\nnode:1,65\n", "column: 2", "delimiter: colon or delimiter: comma")]
    [InlineData("-7O\n-71\n-72\n", "", "line 1", "header: true", "skip: 1")]
    [InlineData("Node A: oops\nNode A: -71\nNode A: -72\n", "", "line 1", "header: false")]
    [InlineData("t,2402\n1,-70\n2,-71\n", "column: 2", "line 1", "header: true")]
    [InlineData(",0\n0,-70\n1,-71\n", "column: 2", "line 1", "header: true")]
    [InlineData("0,-60\nt,rssi\n1,-70\n", "column: rssi", "line 1", "skip: 1")]
    [InlineData("a;-70,5\nb;-71.5\n", "", "line 2", "line 1", "decimal: point")]
    [InlineData("t,rssi\n1,-70\n2,-71\n", "", "s.yaml, line 1", "column", "1 't', 2 'rssi'")]
    [InlineData("RSSI: -70, SNR: 7\nRSSI: -71, SNR: 6\n", "", "Choose one with column")]
    [InlineData("rssi,RSSI\n-70,-60\n", "column: rssi", "both column 1 'rssi' and column 2")]
    public void An_ambiguous_file_is_an_error_that_names_the_key_to_settle_it(
        string table, string keys, params string[] phrases) =>
        InputFolder.Refused(() => _folder.Trace(table, keys), phrases);

    [Theory]
    [InlineData("a;1,234\nb;2,500\n", "", "line 1", "decimals or thousands", "decimal: comma")]
    [InlineData("0,5;1.234\n0,7;2.500\n", "column: 2", "line 1", "decimals or thousands")]
    [InlineData("gain\n2\n-70\n", "", "line 3", "negative", "unit: dB")]
    [InlineData("0\n0\n", "", "s.yaml, line 1", "mean gain above 0")]
    public void A_linear_trace_has_its_own_traps(string table, string keys, params string[] phrases) =>
        InputFolder.Refused(() => _folder.Trace(table, keys, "unit: linear"), phrases);

    [Theory]
    [InlineData("t,rssi\n1,-70\n", "column: rsi", "s.yaml, line 1: direct.column", "Did you mean 'rssi'?")]
    [InlineData("1,-70\n2,-71\n", "column: rssi", "no header")]
    [InlineData("1,-70\n2,-71\n", "column: 3", "has 2 columns")]
    [InlineData("1,-70\n2,-71\n", "column: 0", "must be from 1")]
    [InlineData("Node A: -70\nNode B: -71\n", "where: Node C", "matches no row", "'Node A', 'Node B'")]
    [InlineData("t,rssi\n1,\n2,NA\n", "column: rssi", "holds no reading")]
    [InlineData("t,rssi\n", "column: rssi", "holds no reading")]
    [InlineData("# nothing yet\n", "", "no rows")]
    [InlineData("", "", "no rows")]
    [InlineData("PK\u0003\u0004sheet", "", "damaged or cut short")]
    [InlineData("\u0001\0\0\u0007\n\u0002\0\u0003", "", "binary")]
    [InlineData("-70\n", "encoding: klingon", "direct.encoding")]
    public void A_file_without_what_was_asked_for_says_what_it_has(
        string table, string keys, params string[] phrases) =>
        InputFolder.Refused(() => _folder.Trace(table, keys), phrases);

    [Fact]
    public void An_endless_line_is_refused() =>
        InputFolder.Refused(() => _folder.Trace("-70\n" + new string('7', 33 << 20)), "line 2", "limit");

    public void Dispose() => _folder.Dispose();
}
