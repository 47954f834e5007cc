namespace D2DActors.Model.Barriers;

/// <summary>Calls between nodes, which are the cost of emulating. They are counted where they are made.</summary>
internal readonly record struct CallCount(long All, long CrossSilo = 0)
{
    public static CallCount operator +(CallCount left, CallCount right) =>
        new(left.All + right.All, left.CrossSilo + right.CrossSilo);

    /// <summary>Hands the count over and starts it again, so that no call is reported twice.</summary>
    public static CallCount Drain(ref CallCount count)
    {
        (CallCount taken, count) = (count, default);
        return taken;
    }
}
