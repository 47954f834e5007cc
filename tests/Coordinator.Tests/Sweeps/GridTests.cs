using D2DActors.Reports.Sweeps;

namespace D2DActors.Coordinator.Tests.Sweeps;

public sealed class GridTests
{
    [Theory]
    [InlineData("gamma=0.1..0.4:0.1", "0.1|0.2|0.3|0.4")]
    [InlineData("pairs=1..3,10,1e2,1_000", "1|2|3|10|100|1000")]
    [InlineData("direct.noise_dbm=-90..-80:5", "-90|-85|-80")]
    [InlineData("direct.mean=2,[1.2,2.8]", "2|[1.2, 2.8]")]
    [InlineData("direct.trace=../a.csv,'b, c.csv'", "../a.csv|b, c.csv")]
    [InlineData("scheduler=IRDS,cads_uniform", "irds|cads-uniform")]
    [InlineData("seed=9007199254740993", "9007199254740993")]
    public void Values_are_read_as_they_were_meant(string flag, string expected) =>
        Assert.Equal(expected, string.Join('|', AxisOf(flag).Values.Select(value => value.Datum)));

    [Fact]
    public void Every_combination_has_one_number_and_the_first_key_changes_slowest()
    {
        var random = new Random(1);
        for (int round = 0; round < 50; round++)
        {
            int[] sizes = [random.Next(1, 5), random.Next(1, 5), random.Next(1, 5)];
            var grid = new Grid(
                [AxisOf($"v=1..{sizes[0]}"), AxisOf($"gamma=1..{sizes[1]}"), AxisOf($"pairs=1..{sizes[2]}")],
                random.Next(1, 4));
            string[] expected =
            [
                .. from v in Enumerable.Range(1, sizes[0])
                   from gamma in Enumerable.Range(1, sizes[1])
                   from pairs in Enumerable.Range(1, sizes[2])
                   from replication in Enumerable.Range(0, grid.Replications)
                   select $"v = {v}, gamma = {gamma}, pairs = {pairs} #{replication}",
            ];

            Assert.Equal(
                expected,
                Enumerable.Range(0, grid.Points)
                    .Select(point => $"{grid.DescribeCell(grid.CellOf(point))} #{grid.ReplicationOf(point)}"));
            Assert.All(Enumerable.Range(0, grid.Cells), cell =>
                Assert.Equal(
                    cell, grid.CellAt(axis => axis.Values.IndexOf(grid.ValuesOf(cell)[grid.Axes.IndexOf(axis)]))));
        }
    }

    private static Axis AxisOf(string flag) => new(Axis.ParseFlag(flag, AppContext.BaseDirectory));
}
