using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;
using static D2DActors.Model.Scenarios.ScenarioRules;

namespace D2DActors.Model.Topology;

/// <summary>The part of <see cref="ScenarioRules"/> about the radio, the layout and its path loss.</summary>
internal static class LayoutRules
{
    public static (string, string)? FirstProblem(Scenario scenario)
    {
        if (scenario.Layout is not Layout layout)
        {
            return RadioProblem(scenario) ?? WithoutLayoutProblem(scenario);
        }

        return RadioProblem(scenario)
            ?? NumberProblem(layout, scenario.PathLoss)
            ?? MeansProblem(scenario)
            ?? ModelProblem(scenario, layout)
            ?? (scenario.HasPositions ? PositionsProblem(scenario, layout) : SquareProblem(scenario, layout));
    }

    /// <summary>Beside matrices the noise density follows from their own noise, which may have any scale.</summary>
    private static (string, string)? RadioProblem(Scenario scenario) => scenario.Radio is not Radio radio ? null
        : Outside("radio.carrier_ghz", radio.CarrierGhz, Limits.CarrierGhz)
        ?? Outside("radio.bandwidth_mhz", radio.BandwidthMhz, Limits.BandwidthMhz)
        ?? Outside("radio.slot_ms", radio.SlotMs, Limits.SlotMs)
        ?? Outside("radio.power_dbm", radio.PowerDbm, Limits.PowerDbm)
        ?? Outside(
            "radio.noise_dbm_per_hz",
            radio.NoiseDbmPerHz,
            scenario.Gains?.Matrices is null ? Limits.NoiseDbmPerHz : Limits.MatrixNoiseDbmPerHz)
        ?? Outside("radio.antenna_gain_db", radio.AntennaGainDb, Limits.AntennaGainDb)
        ?? Outside("radio.gap_db", radio.GapDb, Limits.GapDb)
        ?? Outside("radio.subchannels", radio.Subchannels, Limits.Subchannels)
        ?? Outside("radio.max_sinr_db", radio.MaxSinrDb, Limits.MaxSinrDb);

    private static (string, string)? WithoutLayoutProblem(Scenario scenario)
    {
        if (scenario.Control.SensingDbm is not null)
        {
            return ("control.sensing_dbm", "control.sensing_dbm needs a layout, to tell how strong a signal arrives.");
        }

        return scenario.HasPositions ? ("layout", "The devices have positions, which need a layout.") : null;
    }

    private static (string, string)? NumberProblem(Layout layout, PathLoss loss) =>
        Outside("layout.side_m", layout.SideM, Limits.LengthM)
        ?? SpreadProblem("layout.link_m", layout.LinkM, Limits.LengthM)
        ?? Outside("layout.range_m", layout.RangeM, Limits.LengthM)
        ?? Outside("layout.height_m", layout.HeightM, Limits.HeightM)
        ?? Outside("layout.enb.x_m", layout.EnbXM, Limits.CoordinateM)
        ?? Outside("layout.enb.y_m", layout.EnbYM, Limits.CoordinateM)
        ?? Outside("layout.enb.height_m", layout.EnbHeightM, Limits.HeightM)
        ?? Outside("path_loss.shadowing_db", loss.ShadowingDb, Limits.ShadowingDb)
        ?? Outside("path_loss.exponent", loss.Exponent, Limits.PathLossExponent)
        ?? Outside("path_loss.loss_at_1m_db", loss.LossAtOneMetreDb, Limits.LossAtOneMetreDb);

    private static (string, string)? MeansProblem(Scenario scenario)
    {
        (string Key, Channel Channel)[] channels =
            [("direct", scenario.Direct), ("interference", scenario.Interference), ("cross", scenario.Cross)];
        if (channels.FirstOrDefault(named => !named.Channel.Traces.IsEmpty).Key is string key)
        {
            return ($"{key}.trace", $"{key}.trace cannot apply beside a layout, whose path loss gives the gains. "
                + "Remove one of the two.");
        }

        if (scenario.Devices.Any(device => (device.DirectMean ?? device.InterferenceMean) is not null))
        {
            return ("devices", "devices cannot give a mean beside a layout, whose path loss gives the means. "
                + "Remove one of the two.");
        }

        return scenario.Power == 1
            ? null
            : ("power", "power cannot apply beside a layout. Set radio.power_dbm instead.");
    }

    private static (string, string)? ModelProblem(Scenario scenario, Layout layout)
    {
        (PathLossLaw d2d, PathLossLaw enb) = SiteMap.LawsOf(scenario, layout);
        double carrier = (scenario.Radio ?? new Radio()).CarrierGhz;
        return OutsideModel("radio.carrier_ghz", "radio.carrier_ghz", carrier, d2d, d2d.CarriersGhz)
            ?? OutsideModel("radio.carrier_ghz", "radio.carrier_ghz", carrier, enb, enb.CarriersGhz)
            ?? OutsideModel("layout.height_m", "layout.height_m", layout.HeightM, d2d, d2d.HeightsM)
            ?? OutsideModel("layout.height_m", "layout.height_m", layout.HeightM, enb, enb.HeightsM)
            ?? OutsideModel(
                "layout.enb.height_m",
                "layout.enb.height_m",
                layout.EnbHeightM,
                enb,
                enb.HeightsM with { High = Limits.HeightM.High });
    }

    private static (string, string)? SquareProblem(Scenario scenario, Layout layout)
    {
        (PathLossLaw d2d, PathLossLaw enb) = SiteMap.LawsOf(scenario, layout);
        Point centre = SiteMap.EnbOf(scenario, layout);
        var farCorner =
            new Point(centre.X < layout.SideM / 2 ? layout.SideM : 0, centre.Y < layout.SideM / 2 ? layout.SideM : 0);

        // Otherwise a draw could be repeated for ever.
        double leastSide = Math.Max(Math.Max(layout.LinkM.High, 2 * layout.LinkM.Low), 2 * enb.DistancesM.Low);
        if (layout.SideM < leastSide)
        {
            return ("layout.side_m", $"layout.side_m is {Bounds.Show(layout.SideM)}, and the links need a square of "
                + $"{Bounds.Show(leastSide)} m or more. Raise it, or lower link_m.");
        }

        return OutsideModel("layout.link_m", "The shortest link, in metres,", layout.LinkM.Low, d2d, d2d.DistancesM)
            ?? OutsideModel("layout.link_m", "The longest link, in metres,", layout.LinkM.High, d2d, d2d.DistancesM)
            ?? OutsideModel(
                "layout.side_m",
                "The far corner's distance from the eNB, in metres,",
                farCorner.DistanceTo(centre),
                enb,
                enb.DistancesM)
            ?? RangeProblem(layout, layout.LinkM.High);
    }

    private static (string, string)? PositionsProblem(Scenario scenario, Layout layout)
    {
        if (scenario.Devices.FirstOrDefault(device => !IsOnMap(device.Position)) is Device lost)
        {
            return ("layout", $"The pair '{lost.Name}' needs all of tx_x, tx_y, rx_x and rx_y, in metres, "
                + $"each {Limits.CoordinateM}.");
        }

        (PathLossLaw d2d, PathLossLaw enb) = SiteMap.LawsOf(scenario, layout);
        Point centre = SiteMap.EnbOf(scenario, layout);
        foreach (Device device in scenario.Devices)
        {
            LinkPosition link = device.Position!.Value;
            (string, string)? problem =
                OutsideModel("layout", $"The link of '{device.Name}', in metres,", link.Length, d2d, d2d.DistancesM)
                ?? OutsideModel(
                    "layout",
                    $"The distance of '{device.Name}' from the eNB, in metres,",
                    link.Sender.DistanceTo(centre),
                    enb,
                    enb.DistancesM);
            if (problem is not null)
            {
                return problem;
            }
        }

        return RangeProblem(layout, scenario.Devices.Max(device => device.Position!.Value.Length));
    }

    private static bool IsOnMap(LinkPosition? position) =>
        position is var (txX, txY, rxX, rxY) && Array.TrueForAll([txX, txY, rxX, rxY], Limits.CoordinateM.Contains);

    private static (string, string)? RangeProblem(Layout layout, double longestLink) => layout.RangeM <= longestLink
        ? ("layout.range_m", FormattableString.Invariant(
            $"layout.range_m must be more than the longest link, {longestLink:G4} m. Take several times that."))
        : null;

    private static (string, string)? OutsideModel(
        string key, string subject, double? value, PathLossLaw law, Bounds bounds) =>
        value is double given && !bounds.Contains(given)
            ? (key, FormattableString.Invariant($"{subject} is {given:G5}, and the path loss {law.Name} holds ")
                + $"only {bounds}. Change that, or use log-distance.")
            : null;
}
