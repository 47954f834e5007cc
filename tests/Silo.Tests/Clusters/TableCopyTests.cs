using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting.Connections;
using D2DActors.Silo.Tests.Processes;
using StackExchange.Redis;

namespace D2DActors.Silo.Tests.Clusters;

public sealed class TableCopyTests
{
    [Theory]
    [InlineData("Version=6 me=up other=dead", "Version=6 me=up other=dead", false)]
    [InlineData("", "Version=5 me=up other=up", true)]
    [InlineData("Version=3 me=up other=joining", "Version=5 me=up other=up", true)]
    [InlineData("Version=2 newcomer=up", "Version=6 me=up newcomer=up other=up", true)]
    [InlineData("Version=8 newcomer=up other=dead", "Version=9 me=up newcomer=up other=dead", true)]
    public async Task A_copy_repairs_a_table_that_lost_data_and_keeps_what_is_newer(
        string found, string expected, bool isRestored)
    {
        using var server = new RedisServer();
        await server.StartAsync();
        await using IConnectionMultiplexer connection = await RedisDialer.ConnectAsync(
            RedisAddress.Parse(server.PatientAddress), D2d.Deadline, _ => { }, TestContext.Current.CancellationToken);
        IDatabase redis = connection.GetDatabase();
        var copy = new TableCopy(redis, "table", "me");
        await redis.HashSetAsync("table", Rows("Version=5 me=up other=up"));
        await copy.RefreshAsync();
        await redis.KeyDeleteAsync("table");
        await redis.HashSetAsync("table", Rows(found));

        Assert.Equal(isRestored, await copy.RefreshAsync());

        Assert.Equal(
            Rows(expected),
            (await redis.HashGetAllAsync("table")).OrderBy(row => row.Name.ToString(), StringComparer.Ordinal));
    }

    private static HashEntry[] Rows(string text) =>
        [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(row => new HashEntry(row.Split('=')[0], row.Split('=')[1]))];
}
