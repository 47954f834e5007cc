using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Topology;

namespace D2DActors.Inputs.Layouts;

/// <summary>What a layout's distances come to, in dB and dBm, so that a wrong unit shows before a long run.</summary>
internal static class LinkBudget
{
    /// <summary>Line by line; empty without a layout.</summary>
    public static IEnumerable<string> Describe(Scenario scenario)
    {
        if (scenario.Layout is not Layout layout)
        {
            yield break;
        }

        SiteMap map = SiteMap.Of(scenario);
        double[] Sorted(Func<int, double> value) => [.. Enumerable.Range(0, scenario.Pairs).Select(value).Order()];
        double[] atEnb = Sorted(map.EnbPower);
        yield return $"link budget at seed {scenario.Seed}, before fading (least, median, most):";
        yield return $"  link length: {Spread(Sorted(pair => map.Links[pair].Length), metres => metres)} m";
        yield return
            $"  SNR: {Spread(Sorted(map.OwnPower), Radio.ToDb)} dB, over a noise of {map.Radio.ToDbm(1):F1} dBm";
        yield return $"  interference of one sender at the eNB: {Spread(atEnb, map.Radio.ToDbm)} dBm";
        yield return
            $"  the eNB is at ({map.Enb.X:F1}, {map.Enb.Y:F1}) m, {SiteMap.EnbHeightOf(scenario, layout)} m high";
        yield return
            $"  all senders together give {map.Radio.ToDbm(atEnb.Sum()):F1} dBm; {AgainstGamma(scenario, atEnb)}";
    }

    /// <summary>The default γ was chosen for gains near 1, and a layout's are often a million times that.</summary>
    public static IEnumerable<string> Warnings(Scenario scenario) =>
        scenario is { Layout: not null, Weights: Weights.Backlog, Gamma: 1, Radio: Radio radio }
            ? [
                $"gamma is 1, which limits the mean interference to the noise power, {radio.ToDbm(1):F1} dBm. "
                    + "Set gamma_dbm to the limit that you mean; 'd2d check' shows the link budget.",
            ]
            : [];

    private static string Spread(double[] sorted, Func<double, double> unit) =>
        $"{unit(sorted[0]):F1}, {unit(sorted[sorted.Length / 2]):F1}, {unit(sorted[^1]):F1}";

    private static string AgainstGamma(Scenario scenario, double[] atEnb)
    {
        string limit = $"γ is {SiteMap.Of(scenario).Radio.ToDbm(scenario.Gamma):F1} dBm";
        return scenario.Weights != Weights.Backlog ? $"with {YamlText.Word(scenario.Weights)} weights, γ does not apply"
            : atEnb.Sum() <= scenario.Gamma ? $"{limit}, so it does not bind"
            : $"{limit}, which {atEnb.Count(power => power > scenario.Gamma):N0} of {atEnb.Length:N0} exceed alone";
    }
}
