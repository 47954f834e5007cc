using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Inputs;
using D2DActors.Reports.Sweeps;
using D2DActors.Studies.Sweeps;

namespace D2DActors.Coordinator.Tests.Sweeps;

public sealed class JournalTests : IDisposable
{
    private const int Points = 100;

    private readonly D2d _d2d = new();

    private string Path => _d2d.PathOf(Journal.FileName);

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void Cut_at_any_byte_it_keeps_the_whole_lines_and_takes_the_rest_again()
    {
        byte[] whole = Fill();
        var random = new Random(2);
        foreach (int length in Enumerable.Range(0, 12).Select(_ => random.Next(whole.Length))
            .Concat([0, 5, whole.Length - 1]))
        {
            File.WriteAllBytes(Path, whole[..length]);
            int kept = Math.Max(0, whole.AsSpan(0, length).Count((byte)'\n') - 1);
            using (Journal journal = Open())
            {
                Assert.Equal(Enumerable.Range(kept, Points - kept), journal.Missing);
                Assert.Equal(0, journal.DamagedLines);
            }

            Assert.Equal(whole, Fill());
        }
    }

    [Fact]
    public void A_changed_digit_loses_its_point_and_no_other()
    {
        Fill();
        File.WriteAllText(
            Path, File.ReadAllText(Path).Replace("\"sum_rate\":41.5", "\"sum_rate\":41.6", StringComparison.Ordinal));

        using Journal journal = Open();

        Assert.Equal([41], journal.Missing);
        Assert.Equal((1, 42.5), (journal.DamagedLines, journal.Read(42).Summary!.SumRate));
    }

    [Fact]
    public void A_failed_point_is_missing_until_a_later_line_has_its_result()
    {
        using (Journal first = Open())
        {
            first.Append(PointRecord.Failed(0, "one"));
            first.Append(PointRecord.Failed(1, "two\nlines"));
            first.Append(Records.Of(0, 1));
        }

        using Journal journal = Open();

        Assert.Equal(1, journal.Missing.First());
        Assert.Equal("two\nlines", journal.Read(1).Error);
    }

    [Theory]
    [InlineData(2, "plan", "Upgrade d2d")]
    [InlineData(1, "other", "another sweep")]
    public void One_that_is_newer_or_of_another_plan_is_refused_and_left_as_it_is(
        int format, string plan, string phrase)
    {
        byte[] content = [.. JournalLine.Write(new Journal.Header(format, plan, "1.0.0")), .. "torn"u8];
        File.WriteAllBytes(Path, content);

        Assert.Contains(phrase, Assert.Throws<BadInputException>(Open).Message, StringComparison.Ordinal);
        Assert.Equal(content, File.ReadAllBytes(Path));
    }

    private Journal Open() => Journal.Open(Path, Points, "plan");

    private byte[] Fill()
    {
        using (Journal journal = Open())
        {
            journal.Missing.ToList().ForEach(point => journal.Append(Records.Of(point, point + 0.5)));
        }

        return File.ReadAllBytes(Path);
    }
}
