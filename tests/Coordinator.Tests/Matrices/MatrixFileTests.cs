using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Coordinator.Tests.Scenarios;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Matrices;

/// <summary>How files of gain matrices are read. Files/make.py wrote the binary ones.</summary>
public sealed class MatrixFileTests : IDisposable
{
    private const string Linear = "rows: receivers, unit: linear";

    private static readonly string Files =
        Path.Combine(D2d.Repository, "tests", "Coordinator.Tests", "Matrices", "Files");

    private readonly InputFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("fortran-float32.npy", "unit: linear")]
    [InlineData("complex.npy", "unit: amplitude")]
    [InlineData("big-endian-complex.npy", "unit: amplitude")]
    [InlineData("several.npz", "unit: linear, array: h")]
    [InlineData("several.h5", "unit: linear, array: /run/packed")]
    [InlineData("several.h5", "unit: linear, array: whole")]
    [InlineData("several.h5", "unit: amplitude, array: run/complex")]
    [InlineData("v73.mat", "unit: amplitude")]
    [InlineData("octave.h5", "unit: linear")]
    public void Every_format_puts_each_gain_in_its_place(string file, string keys)
    {
        Scenario byReceiver = Binary(file, $"rows: receivers, {keys}").Scenario;
        Scenario bySender = Binary(file, $"rows: senders, {keys}").Scenario;

        Assert.Equal((3, 4), (byReceiver.Pairs, byReceiver.Radio!.Subchannels));
        Assert.Equal(Digits((row, column) => (10 * row) + column), GainsOf(byReceiver, decimals: 2));
        Assert.Equal(Digits((row, column) => (10 * column) + row), GainsOf(bySender, decimals: 2));

        static IEnumerable<double> Digits(Func<int, int, int> lastTwo) =>
            from slot in Enumerable.Range(1, 2)
            from subchannel in Enumerable.Range(1, 4)
            from row in Enumerable.Range(1, 3)
            from column in Enumerable.Range(1, 3)
            select (1000.0 * slot) + (100 * subchannel) + lastTwo(row, column);
    }

    [Theory]
    [InlineData("complex.npy", "unit: linear", "Set unit: amplitude")]
    [InlineData("slots-last.npy", "unit: linear", "3 × 3 × 2, which is not square", "moveaxis")]
    [InlineData("slots-last.npy", "unit: linear, shape: [2, 3, 3]", "gains.shape does not fit")]
    [InlineData("slots-last.npy", "unit: linear, header: true", "gains.header applies only to text")]
    [InlineData("slots-last.npy", "unit: linear, array: h", "gains.array applies only")]
    [InlineData("several.npz", "unit: linear", "'noise', 'h', 'holed'", "gains.array")]
    [InlineData("several.npz", "unit: linear, array: noise", "one number, which is not square")]
    [InlineData("several.npz", "unit: linear, array: holed", "the gain at [1, 0, 2, 0] is missing or NaN")]
    [InlineData("several.h5", "unit: linear, array: run", "no array 'run'", "'run/packed'")]
    [InlineData("several.h5", "unit: linear, array: words", "does not hold plain numbers")]
    [InlineData("several.h5", "unit: linear, array: big_endian", "Byte order", "numpy.save")]
    [InlineData("several.h5", "unit: amplitude, array: big_endian_complex", "far too large")]
    [InlineData("v5.mat", "unit: linear", "older than version 7.3", "'-v7.3'", "loadmat")]
    public void An_array_that_cannot_be_used_gets_its_cause_and_fix(string file, string keys, params string[] said) =>
        InputFolder.Refused(() => Binary(file, $"rows: receivers, {keys}"), said);

    [Theory]
    [InlineData("v73.mat")]
    [InlineData("complex.npy")]
    public void A_file_that_is_cut_short_is_refused(string file)
    {
        _folder.With("cut", File.ReadAllBytes(Path.Combine(Files, file))[..^100]);

        InputFolder.Refused(() => _folder.Load("gains: { file: cut, rows: senders, unit: amplitude }"), "damaged");
    }

    [Theory]
    [InlineData("1,0.1\n0.01,10\n", Linear)]
    [InlineData("1;0,1;\n\n0,01;10;\n", Linear)]
    [InlineData("# From the survey\ntx1 tx2\n1 0.1\n0.01 10\n", Linear)]
    [InlineData("link,a,b\na,1,0.1\nb,0.01,10\n", Linear)]
    [InlineData("a,1,0.1\nb,0.01,10\n", Linear)]
    [InlineData(",0,1\n0,1,0.1\n1,0.01,10\n", $"{Linear}, header: true")]
    [InlineData("rx,a,b\n1,1,0.1\n2,0.01,10\n", $"{Linear}, row_labels: true")]
    [InlineData("0,-20\n-10,10\n", "rows: senders, unit: dB")]
    public void A_table_may_have_a_header_and_labels(string table, string keys) =>
        Assert.Equal([1, 0.1, 0.01, 10], GainsOf(Text(table, keys).Scenario));

    [Fact]
    public void An_amplitude_is_squared_and_minus_infinity_dB_is_no_gain()
    {
        Assert.Equal([4, 0.25, 0, 9], GainsOf(Text("-2,0.5\n0,3\n", "rows: receivers, unit: amplitude").Scenario));
        Assert.Equal([1, 0, 0, 10], GainsOf(Text("0,-inf\n-inf,10\n", "rows: receivers, unit: dB").Scenario));
    }

    [Theory]
    [InlineData("1,2\n3,4\n\n5,6\n7,8\n")]
    [InlineData("1,2,3,4\n5,6,7,8\n")]
    public void Several_matrices_in_a_table_need_their_shape(string table)
    {
        InputFolder.Refused(() => Text(table, Linear), "not square", "shape: [2, 2, 2]");

        Scenario slots = Text(table, "rows: senders, unit: linear, shape: [2, 2, 2]").Scenario;
        Scenario subchannels = Text(table, $"{Linear}, shape: [1, 2, 2, 2]").Scenario;

        Assert.Equal([1, 3, 2, 4, 5, 7, 6, 8], GainsOf(slots));
        Assert.Equal((1, 2), (slots.Gains!.Subchannels, subchannels.Radio!.Subchannels));
    }

    [Theory]
    [InlineData("1,2,3\n4,5,6\n", Linear, "2 × 3, which is not square", "row_labels: true")]
    [InlineData("1,2\n-3,4\n", Linear, "line 2: gain 1 of this row is negative", "unit: dB")]
    [InlineData("1,\n3,4\n", Linear, "line 1: gain 2 of this row is missing")]
    [InlineData("1,2\nNaN,4\n", Linear, "line 2: gain 1 of this row is missing or NaN")]
    [InlineData("1,2\n3,inf\n", Linear, "line 2", "far too large")]
    [InlineData("1 2 3\n4 5\n7 8 9\n", Linear, "line 2: this row has 2 cells")]
    [InlineData("1,2,3\n4,5x,6\n7,8,9\n", Linear, "'5x' in column 2 is not a number")]
    [InlineData("1 dB,2 dB\n3 dB,4 dB\n", Linear, "is in dB, but gains.unit is linear")]
    [InlineData("0,1\n1,0\n", Linear, "only zeros on its diagonal")]
    [InlineData(",a,b\nb,1,2\na,3,4\n", Linear, "different orders")]
    [InlineData("1,2\n3,4\n", "unit: linear", "gains.rows is missing", "rows: senders")]
    [InlineData("1,2\n3,4\n", "rows: senders", "gains.unit is missing")]
    [InlineData("1,2\n3,4\n", $"{Linear}, noise: 1, noise_dbm: 0", "Keep one")]
    [InlineData("1,2\n3,4\n", $"{Linear}, shape: [2, 2, 2]", "gains.shape does not fit")]
    [InlineData("1,2\n3,4\n", $"{Linear}, shape: [4, 1]", "gains.shape must be")]
    public void A_table_that_cannot_be_used_gets_its_cause_and_fix(string table, string keys, params string[] said) =>
        InputFolder.Refused(() => Text(table, keys), said);

    [Theory]
    [InlineData("0,-inf,-inf\n-inf,10,0\n-inf,-inf,20\n")]
    [InlineData("a,0,-inf,-inf\nb,-inf,10,0\nc,-inf,-inf,20\n")]
    public void A_column_of_minus_infinity_holds_gains_and_no_labels(string table) => Assert.Equal(
        [1, 0, 0, 0, 10, 1, 0, 0, 100], GainsOf(Text(table, "rows: receivers, unit: dB").Scenario, decimals: 6));

    [Fact]
    public void A_matrix_that_is_given_as_a_trace_without_a_column_gets_a_pointer() => InputFolder.Refused(
        () => _folder.With("m.csv", "9,1,1\n1,9,1\n1,1,9\n").Load("direct: { trace: m.csv, unit: linear }"),
        "gains: { file: m.csv");

    [Theory]
    [InlineData("0,1\n1,2\n", "unit: linear", "the diagonal is always 0 for 1 pair")]
    [InlineData("60,95,101\n98,64,93\n104,96,58\n", "unit: dB", "path losses")]
    [InlineData("-60,-95\n-98,-60\n", "unit: dB", "mean SNR of -60 dB")]
    [InlineData("-60,-95\n-98,-60\n", "unit: dB, noise_dbm: -90", null)]
    [InlineData("1,5,5\n5,1,5\n5,5,1\n", "unit: linear", null)]
    public void Only_an_implausible_diagonal_gets_a_warning(string table, string keys, string? said)
    {
        string[] warnings = [.. Text(table, $"rows: receivers, {keys}").Warnings];

        Assert.Equal(said is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, warning => Assert.Contains(said!, warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("-60,-95,-101\n-98,-64,-93\n-104,-96,-58\n", true)]
    [InlineData("-60,-65,-61\n-58,-64,-63\n-64,-66,-58\n", false)]
    [InlineData("-60,-95,-101\n-98,-64,-93\n-104,-96,-58\n-70,-70,-70\n", false)]
    public void A_matrix_that_is_given_as_a_trace_gets_a_pointer(string table, bool isMatrix) => Assert.Equal(
        isMatrix,
        _folder.Trace(table, "column: [1, 2, 3]").Warnings
            .Any(warning => warning.Contains("gains: { file: t.csv", StringComparison.Ordinal)));

    private static IEnumerable<double> GainsOf(Scenario scenario, int decimals = 12) =>
        scenario.Gains!.Matrices!.Gains.ToArray().Select(gain => Math.Round(gain, decimals));

    private LoadedScenario Text(string table, string keys) =>
        _folder.With("g.csv", table).Load($"scheduler: max-weight\ngains: {{ file: g.csv, {keys} }}");

    private LoadedScenario Binary(string file, string keys) =>
        _folder.With(file, File.ReadAllBytes(Path.Combine(Files, file)))
            .Load($"scheduler: max-weight\ngains: {{ file: {file}, {keys} }}");
}
