using System.Runtime.CompilerServices;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

/// <summary>Plug-ins for tests, most of them an example with a small edit.</summary>
internal static class Sources
{
    /// <summary>Keeps the tests out of the developer's own cache.</summary>
    public static string CacheFolder { get; } = Path.Combine(AppContext.BaseDirectory, "plugin-cache");

    /// <summary>For a new process. It is too short to gain by profiling its code.</summary>
    public static Dictionary<string, string> Variables =>
        new() { [CompileCache.FolderVariable] = CacheFolder, ["DOTNET_TieredPGO"] = "0" };

    /// <summary>What <c>d2d init --scheduler</c> writes, with each text of the edits replaced by the next.</summary>
    public static string Countdown(string name, params string[] edits) =>
        Edited(Read("examples/Mine.cs"), ["\"mine\"", $"\"{name}\"", .. edits]);

    /// <summary>The manual's scheduler of the released form, likewise.</summary>
    public static string Aloha(string name, params string[] edits) =>
        Edited(Read("examples/Aloha.cs"), ["\"aloha\"", $"\"{name}\"", .. edits]);

    /// <summary>The example that knows all gains, likewise.</summary>
    public static string ItLinq(string name, params string[] edits) =>
        Edited(Read("examples/ItLinq.cs"), ["\"itlinq\"", $"\"{name}\"", .. edits]);

    public static string Read(string path) => File.ReadAllText(Path.Combine(D2d.Repository, path));

    /// <summary>From 1.</summary>
    public static int LineOf(string source, string text) =>
        1 + source[..source.IndexOf(text, StringComparison.Ordinal)].Count(letter => letter == '\n');

    /// <summary>Runs d2d in a new process, which knows no plug-in of another test.</summary>
    public static Task<Outcome> RunFreshAsync(this D2d d2d, string words, params string[] more)
    {
        // A new process would take seconds to start the compiler, which is warm in this one.
        foreach (string file in words.Split(' ').Where(word => word.EndsWith(".cs", StringComparison.Ordinal)))
        {
            PluginFile.Read(d2d.PathOf(file), file).LoadAssembly();
        }

        return d2d.Start(Variables, words, more).WaitAsync();
    }

    [ModuleInitializer]
    internal static void UseOwnCache() => Environment.SetEnvironmentVariable(CompileCache.FolderVariable, CacheFolder);

    private static string Edited(string source, string[] edits)
    {
        foreach (string[] edit in edits.Chunk(2))
        {
            Assert.Contains(edit[0], source, StringComparison.Ordinal);
            source = source.Replace(edit[0], edit[1], StringComparison.Ordinal);
        }

        return source;
    }
}
