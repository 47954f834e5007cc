using System.Security.Cryptography;

namespace D2DActors.Inputs.Tables;

/// <summary>Names the values read from a table, so that saving the file in another form changes nothing.</summary>
internal static class TableDigest
{
    private const int ShownBytes = 8;

    public static string Of(Action<IncrementalHash> addValues)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        addValues(hash);
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, ShownBytes);
    }
}
