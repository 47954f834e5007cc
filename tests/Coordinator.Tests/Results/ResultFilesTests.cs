using D2DActors.Coordinator.Terminals;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Reports;
using D2DActors.Reports.Files;
using D2DActors.Studies;

namespace D2DActors.Coordinator.Tests.Results;

public sealed class ResultFilesTests : IDisposable
{
    private readonly D2d _d2d = new();

    private Terminal Terminal => new(TextWriter.Null, TextWriter.Null, _d2d.Folder);

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-85", "-85")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"a,b\"", "\"say \"\"a,b\"\"\"")]
    [InlineData(-1234.5, "-1234.5")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(double.NegativeInfinity, "-Inf")]
    [InlineData(null, "")]
    public void A_cell_keeps_every_digit_and_is_never_a_formula(object? cell, string written)
    {
        CsvFile.Write(_d2d.PathOf("a.csv"), ["n", "cell"], [[1, cell]]);

        Assert.Equal($"n,cell\n1,{written}\n", _d2d.Read("a.csv"));
    }

    [Fact]
    public void A_full_disk_is_named_and_leaves_the_earlier_results_whole()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs the device that is always full.");
        _d2d.Write("out/first.txt", "earlier");
        using (ResultFolder folder = ResultFolder.Claim(Terminal, "out", "run", overwrite: true))
        {
            RunFailedException error = Assert.Throws<RunFailedException>(() => folder.Publish(staging =>
            {
                AtomicFile.WriteText(Path.Combine(staging, "first.txt"), "later");
                File.CreateSymbolicLink(Path.Combine(staging, "second.txt" + AtomicFile.PartialSuffix), "/dev/full");
                AtomicFile.WriteText(Path.Combine(staging, "second.txt"), "later");
            }));

            Assert.Contains("the disk is full", error.Message, StringComparison.Ordinal);
        }

        Assert.Equal([_d2d.PathOf("out/first.txt")], Directory.GetFileSystemEntries(_d2d.PathOf("out")));
        Assert.Equal("earlier", _d2d.Read("out/first.txt"));
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_earlier_file()
    {
        string path = _d2d.Write("a.txt", "earlier");

        Assert.Throws<RunFailedException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("Input/output error");
        }));

        Assert.Equal([path], Directory.GetFiles(_d2d.Folder));
        Assert.Equal("earlier", _d2d.Read("a.txt"));
    }

    [Fact]
    public async Task A_folder_serves_one_process_at_a_time()
    {
        const string Run = "run --engine direct --slots 10 --warmup 0 --out out --resume";
        using (ResultFolder.Open(Terminal, "out"))
        {
            (await _d2d.Start(Run).WaitAsync()).Refused("Another d2d process is working in out");
            (await _d2d.RunAsync("resume out")).Refused("Another d2d process");
        }

        (await _d2d.RunAsync(Run)).Succeeded();
    }

    [Theory]
    [InlineData("file", "it is a file")]
    [InlineData("file/below", "Choose a place that you can write to")]
    public async Task An_unwritable_folder_is_refused_before_the_run(string folder, string message)
    {
        _d2d.Write("file", "mine");

        (await _d2d.RunAsync($"run --out {folder}")).Refused($"Cannot write results to {folder}", message);

        Assert.Equal("mine", _d2d.Read("file"));
    }

    [Fact]
    public void The_resume_hint_survives_a_shell()
    {
        using ResultFolder folder = ResultFolder.Open(Terminal, "it's $mine");

        Assert.Equal(@"d2d resume 'it'\''s $mine'", folder.ResumeCommand);
    }

    public void Dispose() => _d2d.Dispose();
}
