using System.Globalization;
using D2DActors.Inputs;
using D2DActors.Reports.Files;
using D2DActors.Reports.Results;

namespace D2DActors.Studies;

/// <summary>
/// A folder that this process alone writes results to, until it is disposed. The lock is the operating system's,
/// so a killed process leaves none behind.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string LockName = ".d2d-lock";
    private const string StagingName = ".d2d-staging";

    private readonly FileStream _lock;
    private readonly bool _isNew;

    private ResultFolder(Caller caller, string path)
    {
        (Caller, Path, ShortPath, _isNew) = (caller, path, caller.ShortPath(path), !Directory.Exists(path));
        try
        {
            Directory.CreateDirectory(path);
            _lock = new FileStream(
                PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0,
                FileOptions.DeleteOnClose);
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            throw new BadInputException(IsLockedOut(exception)
                ? $"Another d2d process is working in {ShortPath}. Wait for it to end, or choose another --out."
                : $"Cannot write results to {ShortPath}: "
                    + $"{(File.Exists(path) ? "it is a file. Give --out a folder." : Disk.Explain(exception))}");
        }
    }

    /// <summary>Who took the folder.</summary>
    public Caller Caller { get; }

    /// <summary>Absolute.</summary>
    public string Path { get; }

    /// <summary>For messages.</summary>
    public string ShortPath { get; }

    /// <summary>The command that carries on in this folder, ready to paste into a shell.</summary>
    public string ResumeCommand => $"d2d resume {Caller.ShellWord(ShortPath)}{UsedPlugins.Flags(Caller.Plugins.Keys)}";

    /// <summary>A freshly formatted volume holds lost+found.</summary>
    public bool IsEmpty => Directory.EnumerateFileSystemEntries(Path)
        .All(entry => System.IO.Path.GetFileName(entry) is LockName or StagingName or "lost+found");

    /// <summary>
    /// Takes <paramref name="path"/>, which must be new or empty unless it may be overwritten; if null, a new folder
    /// under results/.
    /// </summary>
    public static ResultFolder Claim(Caller caller, string? path, string commandName, bool overwrite = false)
    {
        if (path is null)
        {
            return new ResultFolder(caller, NewPath(caller, commandName));
        }

        ResultFolder folder = Open(caller, path);
        if (overwrite || folder.IsEmpty)
        {
            return folder;
        }

        folder.Dispose();
        throw new BadInputException(
            $"{folder.ShortPath} is not empty. Choose another --out, replace its results with --overwrite, "
            + $"or finish interrupted work with: {folder.ResumeCommand}");
    }

    /// <summary>Takes a folder whatever it holds, to carry on in it.</summary>
    public static ResultFolder Open(Caller caller, string path) => new(caller, caller.FullPath(path));

    /// <summary>Takes a folder inside this one, for a part of the work.</summary>
    public ResultFolder OpenInner(string name) => new(Caller, PathOf(name));

    public bool Holds(string name) => File.Exists(PathOf(name));

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>
    /// Lets <paramref name="write"/> fill a scratch folder, and moves its files here once all are written. So a full
    /// disk never leaves a mix of old and new results. The summary moves last: it marks the work as finished.
    /// </summary>
    public void Publish(Action<string> write)
    {
        string staging = PathOf(StagingName);
        try
        {
            Disk.TryRemove(() => Directory.Delete(staging, recursive: true));
            Directory.CreateDirectory(staging);
            write(staging);
            foreach (string file in Directory.GetFiles(staging, "*", SearchOption.AllDirectories)
                .OrderBy(file => file.EndsWith(Summary.FileName, StringComparison.Ordinal)))
            {
                string target = PathOf(System.IO.Path.GetRelativePath(staging, file));
                Directory.CreateDirectory(System.IO.Path.GetDirectoryName(target)!);
                File.Move(file, target, overwrite: true);
            }
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            throw Disk.CannotWrite(ShortPath, exception);
        }
        finally
        {
            Disk.TryRemove(() => Directory.Delete(staging, recursive: true));
        }
    }

    /// <summary>Unlocks the folder, and removes it if it was made for work that left nothing.</summary>
    public void Dispose()
    {
        _lock.Dispose();
        if (_isNew)
        {
            Disk.TryRemove(() => Directory.Delete(Path, recursive: false));
        }
    }

    // The time sorts the folders, and the random part keeps apart copies that start in the same second.
    private static string NewPath(Caller caller, string commandName) => caller.FullPath(string.Create(
        CultureInfo.InvariantCulture,
        $"results/{commandName}-{DateTime.Now:yyyyMMdd-HHmmss}-{Random.Shared.GetHexString(6, lowercase: true)}"));

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsLockedOut(Exception exception) => exception.HResult is 11 or 35 or unchecked((int)0x80070020);
}
