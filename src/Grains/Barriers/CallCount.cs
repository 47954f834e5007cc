namespace D2DActors.Grains.Barriers;

/// <summary>Grain calls, counted where they are made and carried up the tree with the replies.</summary>
[GenerateSerializer, Immutable]
internal readonly record struct CallCount(long All, long CrossSilo)
{
    public static CallCount operator +(CallCount left, CallCount right) =>
        new(left.All + right.All, left.CrossSilo + right.CrossSilo);

    public static CallCount One(bool isCrossSilo) => new(1, isCrossSilo ? 1 : 0);

    /// <summary>Hands the count over and starts it again, so that no call is reported twice.</summary>
    public static CallCount Drain(ref CallCount count)
    {
        (CallCount taken, count) = (count, default);
        return taken;
    }
}
