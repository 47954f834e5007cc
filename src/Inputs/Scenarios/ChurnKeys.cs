using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Reads and writes <c>churn:</c>.</summary>
internal static class ChurnKeys
{
    public static readonly ImmutableArray<string> Keys = ["mean_on_slots", "mean_off_slots"];

    public static Churn? Read(Field field)
    {
        if (field.IsNone)
        {
            return null;
        }

        var keys = new Section(field, Keys, "{ mean_on_slots: 20000, mean_off_slots: 20000 }");
        var defaults = new Churn();
        return new Churn
        {
            MeanOnSlots = keys["mean_on_slots"]?.Number(Limits.Slots) ?? defaults.MeanOnSlots,
            MeanOffSlots = keys["mean_off_slots"]?.Number(Limits.Slots) ?? defaults.MeanOffSlots,
        };
    }

    public static string? ToYaml(Churn? churn) => churn is null ? null : YamlText.Map(
        ("mean_on_slots", YamlText.Number(churn.MeanOnSlots)),
        ("mean_off_slots", YamlText.Number(churn.MeanOffSlots)));
}
