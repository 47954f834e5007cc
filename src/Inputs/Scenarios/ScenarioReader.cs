using D2DActors.Inputs.Channels;
using D2DActors.Inputs.Devices;
using D2DActors.Inputs.Layouts;
using D2DActors.Inputs.Matrices;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Turns the keys of a scenario into a <see cref="Scenario"/> that is fit to run.</summary>
internal static class ScenarioReader
{
    private static readonly Scenario Defaults = new();

    /// <summary>The top-level keys.</summary>
    public static Section Open(Mapping root)
    {
        // The format comes first, because a newer file may hold keys that are unknown here.
        if (root.Find("format") is Entry entry)
        {
            CheckFormat(new Field("format", entry.Place, entry.Value));
        }

        var top = new Field("", root.Place, root) { KeyAdvice = ScenarioKeys.Advice };
        return new Section(top, ScenarioKeys.Top, "pairs: 10");
    }

    public static LoadedScenario Read(Mapping root, TableCache tables, IEnumerable<string> fileWarnings)
    {
        Section keys = Open(root);
        GainsInput? gains = GainsInput.Read(keys, tables);
        LayoutInput? layout = LayoutInput.Read(keys["layout"], tables);
        bool hasLayout = layout is not null;
        keys.Refuse(hasLayout ? [] : ["path_loss"], "needs a layout. Add one, such as layout: { side_m: 500 }.");
        Field? cross = hasLayout ? keys["cross"] : keys["cross"]?.Unless("none");
        Scenario scenario = !hasLayout && cross is null && gains is null ? Defaults : Defaults with
        {
            Layout = layout?.Layout,
            Gains = hasLayout ? null : gains?.Gains ?? new Gains(),
            PathLoss = PathLossKeys.Read(keys["path_loss"]),
            Price = PriceRule.Adaptive,
            MaxAdmission = Layout.UnboundAdmission,
        };
        foreach (Parameter parameter in Parameters.All)
        {
            scenario = keys[parameter.Key] is Field value ? parameter.Read(scenario, value) : scenario;
        }

        keys.Refuse(
            scenario.Control.Cost == ControlCost.Radio ? ["tau", "report_cost"] : [], ScenarioRules.NotUnderTariff);

        ChannelInput ChannelOf(Field? field, Channel defaults) =>
            ChannelReader.Read(field, (FadingChannel)defaults, tables, hasLayout);

        var radio = new RadioInput(keys, scenario, gains?.NoiseDbm);
        var parts = new ScenarioParts(
            ChannelOf(keys["direct"], Defaults.Direct),
            ChannelOf(keys["interference"], Defaults.Interference),
            ChannelOf(cross, Defaults.Cross),
            DevicesOf(keys, layout, tables),
            TrafficInput.Read(keys["traffic"], radio),
            radio,
            layout,
            gains);
        scenario = parts.ApplyTo(scenario, arePairsGiven: keys["pairs"] is not null);
        if (keys["minislots"] is Field miniSlots && miniSlots.Unless("auto") is null
            && Tariff.Of(scenario) is Tariff tariff)
        {
            scenario = scenario with { MiniSlots = tariff.AffordableMiniSlots };
        }

        return ScenarioRules.FirstProblem(scenario) is var (key, message)
            ? throw PlaceOfProblem(key, message, root).Error(message)
            : new LoadedScenario(scenario, parts, fileWarnings);
    }

    private static DevicesInput DevicesOf(Section keys, LayoutInput? layout, TableCache tables)
    {
        if (layout?.Table is not DeviceTable table)
        {
            return DevicesReader.Read(keys["devices"], tables);
        }

        if (keys["devices"] is { IsNone: false } devices)
        {
            throw devices.Error(
                "cannot apply beside layout.file, which lists the pairs. Give names and weights as its columns.");
        }

        return keys["pairs"] is Field pairs && pairs.TryNumber() != table.Devices.Length
            ? throw pairs.Error(
                $"is {pairs.Text()}, but layout.file lists {table.Devices.Length}. "
                + "Leave pairs out, or draw a layout with side_m in place of file.")
            : table;
    }

    private static void CheckFormat(Field field)
    {
        long format = field.Whole(new Bounds(1, int.MaxValue));
        if (format > ScenarioKeys.Format)
        {
            throw field.Error(
                $"{format} is newer than this d2d, which reads format {ScenarioKeys.Format}. Update d2d.");
        }
    }

    /// <summary>
    /// A rule on minislots × tau blames one key, though the user may have set only the other. So of the two, a flag is
    /// blamed before a line of the file, and that before a default.
    /// </summary>
    private static Place PlaceOfProblem(string key, string message, Mapping root)
    {
        if (key == "minislots" && message.Contains("tau", StringComparison.Ordinal))
        {
            Entry? given = new[] { root.Find("tau"), root.Find(key) }.OfType<Entry>().MinBy(IsInFile);
            return given?.Place ?? PlaceOf(key, root);
        }

        return PlaceOf(key, root);

        static bool IsInFile(Entry entry) => entry.Place.Line > 0;
    }

    /// <summary>Where the key was given, or else the nearest section around it.</summary>
    private static Place PlaceOf(string key, Mapping root)
    {
        (Place place, Node? node) = (new Place(root.Place.Source), root);
        foreach (string part in key.Split('.'))
        {
            Entry? entry = (node as Mapping)?.Find(part);
            (place, node) = (entry?.Place ?? place, entry?.Value);
        }

        return place;
    }
}
