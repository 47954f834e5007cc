using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Layouts;

/// <summary>Reads and writes <c>path_loss:</c>.</summary>
internal static class PathLossKeys
{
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

    public static string NameOf(PathLossModel model) => Models.First(named => named.Value == model).Key;

    /// <summary>Whether <see cref="PathLoss.Los"/> applies.</summary>
    public static bool HasLineOfSight(PathLoss loss) =>
        loss is { D2d: PathLossModel.Uma or PathLossModel.Umi } or { Enb: PathLossModel.Uma or PathLossModel.Umi };

    private static bool HasExponent(PathLoss loss) =>
        loss is { D2d: PathLossModel.LogDistance } or { Enb: PathLossModel.LogDistance };

    private static PathLossModel? ModelOf(Field? field) => field is null ? null : Models[field.Word(Models.Keys)];
}
