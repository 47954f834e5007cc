using D2DActors.Hosting;
using Orleans.Configuration;

namespace D2DActors.Silo;

/// <summary>Fits all of Orleans's limits that concern a vote on a dead silo to the one flag --probe-timeout.</summary>
internal static class FailureDetection
{
    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(3);

    public static ISiloBuilder DetectFailures(this ISiloBuilder silo, TimeSpan probeTimeout)
    {
        TimeSpan longestProbe = 2 * probeTimeout;
        TimeSpan longestVote = SiloDefaults.LongestVote(probeTimeout);
        silo.Configure<ClusterMembershipOptions>(options =>
        {
            // Orleans shortens the time-out on a quiet network, which a long garbage collection would then exceed.
            // It also lengthens it on a busy machine: that stays, but bounded, so that a dead silo is found in time.
            options.ProbeTimeout = options.MinProbeTimeout = probeTimeout;
            options.MaxProbeTimeout = longestProbe;

            // A first vote must still count when the second is cast.
            options.DeathVoteExpirationTimeout = Longer(options.DeathVoteExpirationTimeout, longestVote);

            // A frequent heartbeat lets a new silo tell the rows of a killed cluster from those of a live one.
            options.IAmAliveTablePublishTimeout = options.TableRefreshTimeout = HeartbeatPeriod;
            options.MaxJoinAttemptTime = TimeSpan.FromMinutes(1) + longestVote;

            // With this on, a silo whose clock is ahead takes every new silo for one that got stuck, and evicts it.
            options.EvictWhenMaxJoinAttemptTimeExceeded = false;
        });

        // The last probe goes through a third silo. If that call timed out first, the probe would count for nothing.
        return silo.Configure<SiloMessagingOptions>(options =>
            options.SystemResponseTimeout = Longer(options.SystemResponseTimeout, longestProbe + probeTimeout));
    }

    private static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;
}
