namespace D2DActors.Model.Scenarios;

/// <summary>
/// Who hears whom on a map. A detector averages over the band, so this goes by the power before fading.
/// </summary>
internal static class CarrierSensing
{
    /// <summary>For each pair, the others whose senders get its signal at <paramref name="leastDbm"/> or more.</summary>
    public static int[][] Neighbours(Scenario scenario, double leastDbm)
    {
        SiteMap map = SiteMap.Of(scenario);
        double least = map.Radio.FromDbm(leastDbm);
        double range = scenario.Layout!.RangeM ?? double.PositiveInfinity;
        var senders = new PointTree([.. map.Links.Select(link => link.Sender)]);
        return [.. map.Links.Select((link, pair) =>
            senders.Within(link.Sender, range)
                .Where(other => other != pair && map.SensedPower(pair, other) >= least)
                .ToArray())];
    }
}
