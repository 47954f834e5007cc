using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Plugins.Tests;

public sealed class CompileCacheTests : IDisposable
{
    private readonly D2d _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_entry_serves_only_its_own_source_and_build()
    {
        Get("build", "source", 1);

        Assert.Equal([1, 2, 3], [Get("build", "source", 9), Get("build", "edited", 2), Get("newer", "source", 3)]);
    }

    [Fact]
    public void An_entry_that_is_cut_or_changed_anywhere_is_compiled_again()
    {
        Get("build", "source", 1);
        string path = Directory.GetFiles(_scratch.Folder).Single();
        byte[] whole = File.ReadAllBytes(path);
        for (int at = 0; at < whole.Length; at++)
        {
            File.WriteAllBytes(path, whole[..at]);
            Assert.Equal(2, Get("build", "source", 2));
            File.WriteAllBytes(path, [.. whole[..at], (byte)~whole[at], .. whole[(at + 1)..]]);
            Assert.Equal(3, Get("build", "source", 3));
        }
    }

    [Fact]
    public void Writers_at_once_all_get_the_assembly_and_leave_one_entry()
    {
        byte[] image = new byte[1 << 16];
        new Random(1).NextBytes(image);

        Parallel.For(0, 200, turn => Assert.Equal(
            image, new CompileCache(_scratch.Folder, "build").GetOrAdd($"source {turn / 8}", () => image).AsSpan()));

        Assert.Equal(25, Directory.GetFiles(_scratch.Folder).Length);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_only_costs_a_compile()
    {
        var cache = new CompileCache(_scratch.Write("file", "") + "/cache", "build");

        Assert.Equal([7], cache.GetOrAdd("source", () => [7]));
    }

    private int Get(string build, string source, byte compiled) =>
        new CompileCache(_scratch.Folder, build).GetOrAdd(source, () => [compiled]).Single();
}
