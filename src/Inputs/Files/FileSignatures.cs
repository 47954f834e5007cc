namespace D2DActors.Inputs.Files;

/// <summary>Tells a file's format from its first bytes, since names such as log.dat say nothing.</summary>
internal static class FileSignatures
{
    private const int TarMarkAt = 257;
    private const string ViaPandas = "Export it as CSV, in Python with pandas";

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8);

    public static bool IsOldExcel(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsNumPy(ReadOnlySpan<byte> start) => start is [0x93, ..] && start[1..].StartsWith("NUMPY"u8);

    public static bool IsMatlab(ReadOnlySpan<byte> start) => start.StartsWith("MATLAB "u8) && start.Contains((byte)0);

    /// <summary>Its mark may follow a block of 512, 1,024, … bytes, where a MAT-file has its own header.</summary>
    public static bool IsHdf5(ReadOnlySpan<byte> start) =>
        start.IndexOf([(byte)0x89, .. "HDF\r\n\u001A\n"u8]) is int at && (at == 0 || (at >= 512 && int.IsPow2(at)));

    /// <summary>For a known format that is not text, what it is and how to make text of it; else null.</summary>
    public static string? NotText(ReadOnlySpan<byte> start) => start switch
    {
        _ when IsMatlab(start) =>
            "a MATLAB file. Export the variable as a column, in MATLAB with writematrix(x(:), 'trace.csv') "
            + "or in Octave with csvwrite('trace.csv', x(:))",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] =>
            "an HDF5 file. Export the data set, in Python with numpy.save('trace.npy', h5py.File(path)[name][:])",
        _ when start.StartsWith("PAR1\u0015"u8) =>
            $"a Parquet file. {ViaPandas}.read_parquet(path).to_csv('trace.csv')",
        _ when start.StartsWith("SQLite format 3\0"u8) =>
            "an SQLite database. Export a table with sqlite3 -header -csv",
        [0xD4, 0xC3, 0xB2, 0xA1, ..] or [0xA1, 0xB2, 0xC3, 0xD4, ..] or [0x0A, 0x0D, 0x0D, 0x0A, _, _, 0, 0, ..] =>
            "a packet capture. Export the field with tshark -T fields, such as -e radiotap.dbm_antsignal",
        _ when IsOtherArchive(start) => "an archive that is not plain gzip or zip. Unpack it first",
        _ when IsOldExcel(start) || IsNumPy(start) => "a binary table, not text",
        _ => null,
    };

    /// <summary>
    /// A serial log has a few lines of noise among its text, while a binary file has hardly a clean line.
    /// </summary>
    public static bool IsBinary(ReadOnlySpan<byte> start)
    {
        int clean = 0, noisy = 0;
        foreach (Range range in start.SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> line = start[range];
            noisy += line.Contains((byte)0) ? 1 : 0;
            clean += line.Length > 1 && !line.ContainsAnyInRange((byte)0, (byte)'\b') ? 1 : 0;
        }

        return noisy > 0 && noisy >= clean;
    }

    private static bool IsOtherArchive(ReadOnlySpan<byte> start)
    {
        bool isBzip2 = start.StartsWith("BZh"u8) && start.IndexOf("1AY&SY"u8) == 4;
        bool isXzZstdOr7z = start is [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x37, 0x7A, 0xBC, ..];
        bool isTar = start.Length > TarMarkAt && start[TarMarkAt..].StartsWith("ustar"u8) && start.Contains((byte)0);

        // One layer has been unpacked by now.
        return isBzip2 || isXzZstdOr7z || isTar || IsGzip(start) || IsZip(start);
    }
}
