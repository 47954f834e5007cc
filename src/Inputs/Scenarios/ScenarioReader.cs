using D2DActors.Inputs.Scenarios.Devices;
using D2DActors.Inputs.Scenarios.Yaml;
using D2DActors.Inputs.Tables;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Turns the keys of a scenario into a <see cref="Scenario"/> that is fit to run.</summary>
internal static class ScenarioReader
{
    private static readonly Scenario Defaults = new();
    private static readonly Bounds AnySeed = new(long.MinValue, long.MaxValue);

    /// <summary>The top-level keys. The format comes first, because a newer file may hold keys that are unknown here.</summary>
    public static Section Open(Mapping root)
    {
        if (root.Find("format") is Entry entry && new Field("format", entry.Place, entry.Value) is var format
            && format.Whole(new Bounds(1, int.MaxValue)) is > ScenarioKeys.Format and long newer)
        {
            throw format.Error($"{newer} is newer than this d2d, which reads format {ScenarioKeys.Format}. Update d2d.");
        }

        return new Section(new Field("", root.Place, root), ScenarioKeys.Top, "pairs: 10");
    }

    public static LoadedScenario Read(Mapping root, TableCache tables, IEnumerable<string> fileWarnings)
    {
        Section keys = Open(root);
        Scenario scenario = ReadParameters(keys);
        ChannelInput direct = ChannelReader.Read(keys["direct"], (FadingChannel)Defaults.Direct, tables);
        ChannelInput interference = ChannelReader.Read(keys["interference"], (FadingChannel)Defaults.Interference, tables);
        DevicesInput devices = DevicesReader.Read(keys["devices"], tables);
        int impliedPairs = devices.Devices.IsEmpty ? Math.Max(direct.ListedPairs, interference.ListedPairs) : devices.Devices.Length;
        scenario = scenario with
        {
            Pairs = (int?)keys["pairs"]?.Whole(Limits.Pairs) ?? (impliedPairs > 0 ? impliedPairs : Defaults.Pairs),
            Direct = direct.Channel,
            Interference = interference.Channel,
            Devices = devices.Devices,
        };
        CheckContentionFits(scenario, keys);
        return ScenarioRules.FirstProblem(scenario) is var (key, message)
            ? throw PlaceOf(key, root).Error(message)
            : new LoadedScenario(scenario, direct, interference, devices, fileWarnings);
    }

    private static Scenario ReadParameters(Section keys) => new()
    {
        Scheduler = keys["scheduler"]?.Word([.. SchedulerCatalog.Names]) ?? Defaults.Scheduler,
        Slots = keys["slots"]?.Whole(Limits.Slots) ?? Defaults.Slots,
        Warmup = Unless("auto", keys["warmup"])?.Whole(Limits.Warmup, "auto or a whole number of slots"),
        Seed = keys["seed"]?.Whole(AnySeed) ?? Defaults.Seed,
        Gamma = keys["gamma"]?.Number(Limits.Level) ?? Defaults.Gamma,
        Nu = Unless("none", keys["nu"])?.Number(Limits.Level, "a number or none"),
        V = keys["v"]?.Number(Limits.Factor) ?? Defaults.V,
        MiniSlots = (int?)keys["minislots"]?.Whole(Limits.MiniSlots) ?? Defaults.MiniSlots,
        Tau = keys["tau"]?.Number(Limits.SlotShare) ?? Defaults.Tau,
        Cdf = keys["cdf"]?.Choice<CdfSource>() ?? Defaults.Cdf,
        ReportCost = keys["report_cost"]?.Number(Limits.SlotShare) ?? Defaults.ReportCost,
        Power = keys["power"]?.Number(Limits.Level) ?? Defaults.Power,
        MaxAdmission = keys["amax"]?.Number(Limits.Factor) ?? Defaults.MaxAdmission,
        MaxWeight = Unless("auto", keys["wmax"])?.Number(Limits.Factor, "a number or auto"),
        BitsPerValue = (int?)keys["bits_per_value"]?.Whole(Limits.BitsPerValue) ?? Defaults.BitsPerValue,
        Alpha = Unless("none", keys["alpha"])?.Number(Limits.Alpha, "a number, or none for ln(1 + x)"),
        Weight = keys["weight"]?.Spread(Limits.Factor) ?? Defaults.Weight,
    };

    /// <summary>Null where the value is the word that stands for no number.</summary>
    private static Field? Unless(string word, Field? field) => field is null || field.Is(word) || field.Value is Scalar { IsNull: true } ? null : field;

    /// <summary>Checked for every scheduler, since one file serves them all in a comparison.</summary>
    private static void CheckContentionFits(Scenario scenario, Section keys)
    {
        if (scenario.MiniSlots * scenario.Tau >= 1)
        {
            // A flag has no line, and is the more likely culprit.
            Place place = new[] { keys["tau"], keys["minislots"] }.OfType<Field>().Select(field => field.Place).OrderBy(place => place.Line > 0).First();
            throw place.Error(
                $"minislots × tau must be below 1, or contention leaves no time for data, but {scenario.MiniSlots} × {Bounds.Show(scenario.Tau)} = {scenario.MiniSlots * scenario.Tau:G4}. Lower minislots or tau.");
        }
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
