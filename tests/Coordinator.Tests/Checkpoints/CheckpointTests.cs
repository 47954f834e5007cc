using System.Security.Cryptography;
using D2DActors.Coordinator.Terminals;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs;
using D2DActors.Studies;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Coordinator.Tests.Checkpoints;

public sealed class CheckpointTests : IDisposable
{
    private static readonly byte[][] Pieces = [[1, 2, 3], [], [4]];

    private readonly D2d _d2d = new();
    private readonly ResultFolder _folder;
    private readonly CheckpointStore _store;

    public CheckpointTests()
    {
        _folder = ResultFolder.Open(new Terminal(TextWriter.Null, TextWriter.Null, _d2d.Folder), "out");
        _store = new CheckpointStore(_folder, "mine");
    }

    [Fact]
    public async Task Pieces_come_back_as_they_were_saved()
    {
        byte[] large = new byte[200_001];
        new Random(1).NextBytes(large);

        await _store.SaveAsync(7, new RunCost { GrainCalls = 5 }, null, Pieces.Append(large).ToAsyncEnumerable());

        Checkpoint checkpoint = _store.Latest(Assert.Fail)!;
        Assert.Equal((7, 5), (checkpoint.Header.Slot, checkpoint.Header.Cost.GrainCalls));
        Assert.Equal([.. Pieces, large], checkpoint.Pieces);
    }

    [Fact]
    public async Task Every_flipped_byte_and_every_cut_is_noticed()
    {
        string path = await SaveAsync(1);
        byte[] whole = File.ReadAllBytes(path);

        for (int index = 0; index < whole.Length; index++)
        {
            File.WriteAllBytes(path, [.. whole[..index], (byte)(whole[index] ^ 0x10), .. whole[(index + 1)..]]);
            Assert.Null(CheckpointFile.Verify(path));
            File.WriteAllBytes(path, whole[..index]);
            Assert.Null(CheckpointFile.Verify(path));
        }
    }

    [Fact]
    public async Task The_last_two_whole_checkpoints_are_kept()
    {
        await SaveAsync(9);
        string good = await SaveAsync(10);
        File.WriteAllText(await SaveAsync(100), "damaged");
        List<string> warnings = [];

        Assert.Equal(10, _store.Latest(warnings.Add)!.Header.Slot);
        string next = await SaveAsync(50);

        Assert.Contains("is damaged", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal([good, next], Directory.GetFiles(Path.GetDirectoryName(next)!).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Another_runs_checkpoint_is_not_used()
    {
        await SaveAsync(1);
        List<string> warnings = [];

        Assert.Null(new CheckpointStore(_folder, "yours").Latest(warnings.Add));
        Assert.Contains("another run", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_newer_format_is_refused()
    {
        string path = await SaveAsync(1);
        byte[] body = File.ReadAllBytes(path)[..^32];
        body[8] = 2;
        File.WriteAllBytes(path, [.. body, .. SHA256.HashData(body)]);

        Assert.Contains(
            "Upgrade d2d",
            Assert.Throws<BadInputException>(() => _store.Latest(Assert.Fail)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Clearing_spares_the_users_files()
    {
        await SaveAsync(1);
        string notes = _d2d.Write("out/checkpoints/notes.txt", "mine");

        CheckpointStore.Clear(_folder);

        Assert.Equal([notes], Directory.GetFiles(Path.GetDirectoryName(notes)!));
    }

    [Theory]
    [InlineData(10, 0.01)]
    [InlineData(10_000, 0.5)]
    [InlineData(1_000_000, 40)]
    public void Checkpoints_never_take_5_percent_of_the_time_so_far(int pairs, double costSeconds)
    {
        var schedule = new CheckpointSchedule(pairs, interval: null);
        TimeSpan cost = TimeSpan.FromSeconds(costSeconds);
        int taken = 0;
        for (TimeSpan now = TimeSpan.Zero; now < TimeSpan.FromHours(2); now += TimeSpan.FromSeconds(0.25))
        {
            if (schedule.IsDue(now))
            {
                schedule.Taken(now, now += cost);
                Assert.InRange(++taken * cost / now, 0, 0.05);
            }
        }

        Assert.InRange(taken, 3, 2 * 3600 / 5);
    }

    public void Dispose()
    {
        _folder.Dispose();
        _d2d.Dispose();
    }

    private async Task<string> SaveAsync(long slot)
    {
        await _store.SaveAsync(slot, default, null, Pieces.ToAsyncEnumerable());
        return _folder.PathOf($"checkpoints/slot-{slot:D15}.checkpoint");
    }
}
