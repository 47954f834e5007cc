using System.Net;
using D2DActors.Hosting.Membership;

namespace D2DActors.Silo.Tests.Clusters;

public sealed class MembershipViewTests
{
    private readonly MembershipView _view = new();

    [Fact]
    public void A_silo_that_joins_is_no_loss_and_one_that_leaves_is()
    {
        Assert.False(Update(second: 0, Table(version: 2, heartbeat: 0, 1)));
        Assert.False(Update(second: 1, Table(version: 4, heartbeat: 0, 2, 1)));
        Assert.Equal([1, 2], Active());
        Assert.True(Update(second: 2, Table(version: 5, heartbeat: 0, 2)));
        Assert.False(Update(second: 3, Table(version: 5, heartbeat: 0, 2)));
    }

    [Fact]
    public void A_Redis_that_is_down_for_long_loses_no_silo()
    {
        Update(second: 0, Table(version: 2, heartbeat: 0, 1));

        Assert.False(Update(second: 500, table: null));
        Assert.False(Update(second: 501, Table(version: 2, heartbeat: 0, 1)));
        Assert.False(Update(second: 560, Table(version: 2, heartbeat: 0, 1)));
        Assert.Equal([1], Active());
    }

    [Fact]
    public void A_table_that_went_back_is_believed_only_if_nobody_repairs_it()
    {
        Update(second: 0, Table(version: 9, heartbeat: 0, 1));

        Assert.False(Update(second: 1, Table(version: 2, heartbeat: 1, 7)));
        Assert.Equal([1], Active());
        Assert.True(Update(second: 60, Table(version: 2, heartbeat: 60, 7)));
        Assert.Equal([7], Active());
    }

    [Fact]
    public void The_last_silo_is_lost_when_its_heartbeat_stops()
    {
        Update(second: 0, Table(version: 2, heartbeat: 0, 1));

        Assert.False(Update(second: 60, Table(version: 2, heartbeat: 60, 1)));
        Assert.False(Update(second: 65, Table(version: 2, heartbeat: 60, 1)));
        Assert.True(Update(second: 120, Table(version: 2, heartbeat: 60, 1)));
    }

    private static MembershipTableData Table(int version, int heartbeat, params int[] generations) => new(
        [.. generations.Select(generation => Tuple.Create(
            new MembershipEntry
            {
                SiloAddress = SiloAddress.New(IPAddress.Loopback, generation, generation),
                Status = SiloStatus.Active,
                IAmAliveTime = DateTime.UnixEpoch.AddSeconds(heartbeat),
            },
            "etag"))],
        new TableVersion(version, "etag"));

    private bool Update(int second, MembershipTableData? table) => _view.Update(table, TimeSpan.FromSeconds(second));

    private IEnumerable<int> Active() => _view.Active.Select(silo => silo.SiloAddress.Generation);
}
