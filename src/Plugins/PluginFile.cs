using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using D2DActors.Model.Scheduling;

namespace D2DActors.Plugins;

/// <summary>
/// A plug-in as it was read. It is read once, so the digest is that of the code that runs, even if the file changes.
/// </summary>
internal sealed class PluginFile
{
    private const long MaxBytes = 64 << 20;

    private readonly byte[] _content;
    private readonly byte[]? _symbols;
    private readonly bool _isSource;
    private byte[]? _image;

    private PluginFile(string path, string shownPath, bool isSource)
    {
        (Name, ShownPath, _isSource) = (Path.GetFileName(path), shownPath, isSource);

        // An editor's byte-order mark, or a checkout's line ends, must not make it another plug-in.
        _content = isSource
            ? Encoding.UTF8.GetBytes(File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal))
            : File.ReadAllBytes(path);
        Digest = Convert.ToHexStringLower(SHA256.HashData(_content));
        string symbols = Path.ChangeExtension(path, ".pdb");
        _symbols = !isSource && File.Exists(symbols) ? File.ReadAllBytes(symbols) : null;
    }

    /// <summary>Without its folder.</summary>
    public string Name { get; }

    public string ShownPath { get; }

    public string Digest { get; }

    public static PluginFile Read(string path, string shownPath)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".cs" or ".dll") || Directory.Exists(path))
        {
            throw new PluginException(
                $"The plug-in '{shownPath}' must be a .cs file or a .dll. 'd2d init --scheduler NAME' writes one.");
        }

        try
        {
            return new FileInfo(path).Length <= MaxBytes
                ? new PluginFile(path, shownPath, isSource: extension == ".cs")
                : throw new PluginException($"The plug-in '{shownPath}' is over 64 MB. Is it the right file?");
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new PluginException(
                $"The plug-in '{shownPath}' does not exist (looked for {Path.GetFullPath(path)}).", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new PluginException($"Cannot read the plug-in '{shownPath}': {exception.Message}", exception);
        }
    }

    /// <summary>Each plug-in gets a context of its own, so that two may have the same class or assembly name.</summary>
    public Assembly LoadAssembly()
    {
        _image ??= _isSource ? CompileCache.OfUser().GetOrAdd($"{Name} {Digest}", Compile) : _content;
        using var image = new MemoryStream(_image);
        using MemoryStream? symbols = _symbols is null ? null : new MemoryStream(_symbols);
        Assembly assembly;
        try
        {
            assembly = new AssemblyLoadContext(Name).LoadFromStream(image, symbols);
        }
        catch (Exception exception) when (exception is BadImageFormatException or FileLoadException)
        {
            throw new PluginException(
                $"The plug-in '{ShownPath}' is no .NET library that can run here. Give the .dll that 'dotnet build' "
                    + "puts under bin/, or the .cs file itself.",
                exception);
        }

        Array.ForEach(assembly.GetReferencedAssemblies(), RequireLibrary);
        return assembly;
    }

    private byte[] Compile() => Compiler.Compile(Encoding.UTF8.GetString(_content), Name, ShownPath);

    /// <summary>A library beside the plug-in would be code that its digest does not cover.</summary>
    private void RequireLibrary(AssemblyName library)
    {
        try
        {
            AssemblyLoadContext.GetLoadContext(typeof(Scheduler).Assembly)!.LoadFromAssemblyName(library);
        }
        catch (IOException exception)
        {
            throw new PluginException(
                $"The plug-in '{ShownPath}' needs {library.Name} {library.Version}, which d2d does not have. A plug-in "
                    + "is one file, and can use .NET 10, MathNet.Numerics and the D2DActors.Model of this version.",
                exception);
        }
    }
}
