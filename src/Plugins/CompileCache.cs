using System.Security.Cryptography;
using System.Text;
using D2DActors.Model.Scheduling;

namespace D2DActors.Plugins;

/// <summary>
/// Keeps compiled plug-ins, because compiling takes seconds. An entry is a checksum and an assembly. It is named by all
/// that went into it, so it is never stale. A cache that is damaged or cannot be written only costs a compile.
/// </summary>
/// <param name="folder">Null keeps nothing.</param>
/// <param name="build">Names the compiler and the libraries that it compiles against.</param>
internal sealed class CompileCache(string? folder, string build)
{
    public const string FolderVariable = "D2D_CACHE";

    /// <summary>It is the user's own, since whoever can write to it decides what code runs.</summary>
    public static CompileCache OfUser()
    {
        Guid model = typeof(Scheduler).Module.ModuleVersionId, compiler = typeof(CompileCache).Module.ModuleVersionId;
        return new CompileCache(UserFolder(), $"{model} {compiler} {Environment.Version}");
    }

    /// <param name="source">Names the source, and changes whenever it does.</param>
    public byte[] GetOrAdd(string source, Func<byte[]> compile)
    {
        if (folder is null)
        {
            return compile();
        }

        byte[] key = SHA256.HashData(Encoding.UTF8.GetBytes($"{build}\n{source}"));
        string path = Path.Combine(folder, $"{Convert.ToHexStringLower(key)}.plugin");
        if (TryRead(path, key) is byte[] known)
        {
            return known;
        }

        byte[] image = compile();
        TryWrite(path, [.. Checksum(key, image), .. image]);
        return image;
    }

    private static string? UserFolder()
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } chosen)
        {
            return chosen;
        }

        string caches = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } given ? given
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");

        // Without a home, the path would lead into the working directory, which may hold other people's files.
        return Path.IsPathFullyQualified(caches) ? Path.Combine(caches, "d2d") : null;
    }

    private static byte[] Checksum(byte[] key, byte[] image) => SHA256.HashData([.. key, .. image]);

    private static byte[]? TryRead(string path, byte[] key)
    {
        try
        {
            byte[] entry = File.Exists(path) ? File.ReadAllBytes(path) : [];
            byte[] image = entry[Math.Min(entry.Length, SHA256.HashSizeInBytes)..];
            return entry.AsSpan().StartsWith(Checksum(key, image)) ? image : null;
        }
        catch (Exception exception) when (IsDiskFault(exception))
        {
            return null;
        }
    }

    /// <summary>An entry gets its name only when it is whole, so processes that compile at once do no harm.</summary>
    private static void TryWrite(string path, byte[] entry)
    {
        string partial = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                File.WriteAllBytes(partial, entry);
                File.Move(partial, path, overwrite: true);
            }
            finally
            {
                File.Delete(partial);
            }
        }
        catch (Exception exception) when (IsDiskFault(exception))
        {
            // The next process compiles it again.
        }
    }

    private static bool IsDiskFault(Exception exception) => exception is IOException or UnauthorizedAccessException;
}
