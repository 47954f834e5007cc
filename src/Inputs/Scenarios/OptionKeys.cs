using System.Collections.Immutable;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scheduling;

namespace D2DActors.Inputs.Scenarios;

/// <summary>Reads and writes <c>options:</c>. The values stay text, which the scheduler that has them judges.</summary>
internal static class OptionKeys
{
    public static ImmutableDictionary<string, string> Read(Field field)
    {
        if (field.IsNone)
        {
            return ImmutableDictionary<string, string>.Empty;
        }

        var options = field.Value as Mapping ?? throw field.Expected("a map such as { priority: weight }");
        return options.Entries.ToImmutableDictionary(
            KnownName,
            entry => new Field($"options.{entry.Name}", entry.Place, entry.Value).Text("a word or a number"));
    }

    public static string? ToYaml(ImmutableDictionary<string, string> options) => options.IsEmpty ? null : YamlText.Map(
        options.OrderBy(option => option.Key, StringComparer.Ordinal)
            .Select(option => (YamlText.Text(option.Key), (string?)YamlText.TextOrNumber(option.Value))));

    /// <summary>The schedulers that have an option of this name.</summary>
    public static IEnumerable<string> Owners(string name) =>
        All().Where(known => known.Option == name).Select(known => known.Scheduler);

    private static IEnumerable<(string Scheduler, string Option)> All() => SchedulerCatalog.AllNames
        .SelectMany(name => SchedulerCatalog.Find(name)!.Options, (name, option) => (name, option.Name));

    /// <summary>As its scheduler spells it.</summary>
    private static string KnownName(Entry entry)
    {
        string[] names = [.. All().Select(known => known.Option).Distinct()];
        return Array.Find(names, name => UserText.AsKey(name) == entry.Key) ?? throw entry.Place.Error(
            $"no scheduler has the option {UserText.Quote(entry.Name)}.{Suggestions.DidYouMean(entry.Name, names)} "
            + $"There are {string.Join(", ", All().Select(known => $"{known.Option} ({known.Scheduler})"))}.");
    }
}
