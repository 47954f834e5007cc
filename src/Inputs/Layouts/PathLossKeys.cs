using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Layouts;

/// <summary>Reads and writes <c>path_loss:</c>.</summary>
internal static class PathLossKeys
{
    /// <summary>The top of UHF. P.1411 has another formula beyond it, with an effective height of the road.</summary>
    private const double P1411TopGhz = 3;

    public static readonly ImmutableArray<string> Keys =
        ["d2d", "enb", "shadowing_db", "los", "exponent", "loss_at_1m_db"];

    private static readonly OrderedDictionary<string, PathLossModel> Models = new()
    {
        ["p1411"] = PathLossModel.P1411,
        ["log-distance"] = PathLossModel.LogDistance,
        ["3gpp-uma"] = PathLossModel.Uma,
        ["3gpp-umi"] = PathLossModel.Umi,
    };

    public static PathLoss Read(Field? field)
    {
        var loss = new PathLoss();
        if (field is null)
        {
            return loss;
        }

        var keys = new Section(field, Keys, "{ d2d: p1411, enb: 3gpp-uma }");
        loss = loss with { D2d = ModelOf(keys["d2d"]) ?? loss.D2d, Enb = ModelOf(keys["enb"]) ?? loss.Enb };

        // A flag that picks another model retires the file's keys that only served the old one.
        bool isModelFromFlag = keys["d2d"]?.Place.Line == 0 || keys["enb"]?.Place.Line == 0;
        Field? Only(string key, bool applies, string models) =>
            applies || keys[key] is not Field given ? keys[key]
            : isModelFromFlag && given.Place.Line > 0 ? null
            : throw given.Error($"applies only to {models}. Set d2d or enb to that, or remove this key.");

        return loss with
        {
            ShadowingDb = keys["shadowing_db"]?.Number(Limits.ShadowingDb) ?? loss.ShadowingDb,
            Los = Only("los", HasLineOfSight(loss), "3gpp-uma and 3gpp-umi")?.Choice<LineOfSight>() ?? loss.Los,
            Exponent = Only("exponent", HasExponent(loss), "log-distance")?.Number(Limits.PathLossExponent)
                ?? loss.Exponent,
            LossAtOneMetreDb = Only("loss_at_1m_db", HasExponent(loss), "log-distance")?.Unless("auto")
                ?.Number(Limits.LossAtOneMetreDb, "a number, or auto for free space"),
        };
    }

    public static string ToYaml(PathLoss loss) => YamlText.Map(
        ("d2d", NameOf(loss.D2d)),
        ("enb", NameOf(loss.Enb)),
        ("shadowing_db", YamlText.Number(loss.ShadowingDb)),
        ("los", HasLineOfSight(loss) ? YamlText.Word(loss.Los) : null),
        ("exponent", HasExponent(loss) ? YamlText.Number(loss.Exponent) : null),
        ("loss_at_1m_db", HasExponent(loss) ? YamlText.Number(loss.LossAtOneMetreDb) ?? "auto" : null));

    /// <summary>Not an error, since scenarios with such a carrier have been released.</summary>
    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        (string Key, PathLossModel Model)[] uses =
            [("path_loss.d2d", scenario.PathLoss.D2d), ("path_loss.enb", scenario.PathLoss.Enb)];
        string[] keys = [.. uses.Where(use => use.Model == PathLossModel.P1411).Select(use => use.Key)];
        if (scenario is { Layout: not null, Radio.CarrierGhz: > P1411TopGhz } && keys is not [])
        {
            yield return $"radio.carrier_ghz is above {P1411TopGhz}, and p1411 is ITU-R P.1411's formula for 0.3 to "
                + $"{P1411TopGhz} GHz. Above that, road traffic brings the breakpoint nearer, so long links lose more "
                + $"than it says. Lower the carrier, or set {string.Join(" and ", keys)} to log-distance, 3gpp-umi "
                + "or 3gpp-uma.";
        }
    }

    public static string NameOf(PathLossModel model) => Models.First(named => named.Value == model).Key;

    /// <summary>Whether <see cref="PathLoss.Los"/> applies.</summary>
    public static bool HasLineOfSight(PathLoss loss) =>
        loss is { D2d: PathLossModel.Uma or PathLossModel.Umi } or { Enb: PathLossModel.Uma or PathLossModel.Umi };

    private static bool HasExponent(PathLoss loss) =>
        loss is { D2d: PathLossModel.LogDistance } or { Enb: PathLossModel.LogDistance };

    private static PathLossModel? ModelOf(Field? field) => field is null ? null : Models[field.Word(Models.Keys)];
}
