using System.Text.RegularExpressions;
using D2DActors.Model.Scheduling;

namespace D2DActors.Plugins;

/// <summary>
/// The names that a plug-in may give its schedulers and options. They end up in flags, YAML, CSV and folder names, and
/// must come back from there unchanged.
/// </summary>
internal static partial class PluginNames
{
    /// <summary>Why a new scheduler cannot have this name; null if it can.</summary>
    /// <param name="alsoTaken">Names that are not in the catalog yet.</param>
    public static string? ObjectionTo(string? name, params IEnumerable<string> alsoTaken)
    {
        if (name is null || !SchedulerName().IsMatch(name))
        {
            return $"'{name}' cannot be a scheduler's name. Use up to 40 letters, digits, dashes and underscores, "
                + "and begin with a letter.";
        }

        // YAML reads null as no value, and a comparison gives the other names to rows of its own.
        if (AsTyped(name) is "null" or "flashlinq-weight" || AsTyped(name).EndsWith("-paid", StringComparison.Ordinal))
        {
            return $"the name '{name}' is reserved. Choose another.";
        }

        IEnumerable<string> kept = SchedulerCatalog.AllNames.Where(
            other => !SchedulerCatalog.IsBuiltIn(other) || other != SchedulerCatalog.ReplacedBy(name));
        if (kept.Concat(alsoTaken).FirstOrDefault(other => AsTyped(other) == AsTyped(name)) is not string taken)
        {
            return null;
        }

        string owner = SchedulerCatalog.IsBuiltIn(taken) ? "a built-in scheduler"
            : SchedulerCatalog.PluginOf(taken) is PluginStamp plugin ? $"a scheduler of {plugin}"
            : "another scheduler";
        return $"the name '{taken}' is taken by {owner}. Choose another Name, such as my-{taken}.";
    }

    /// <summary>Why a scenario could not set these options; null if it can.</summary>
    public static string? ObjectionTo(IReadOnlyList<SchedulerOption> options)
    {
        foreach (string name in options.Select(option => option.Name))
        {
            if (!OptionName().IsMatch(name))
            {
                return $"'{name}' cannot be an option's name. Use small letters, digits and underscores, "
                    + "as in margin_db.";
            }

            if (options.Count(other => other.Name == name) > 1)
            {
                return $"two options are named '{name}'. Rename one.";
            }
        }

        return null;
    }

    /// <summary>Scenarios and flags tell neither case nor the two dashes apart.</summary>
    private static string AsTyped(string name) => name.Replace('_', '-').ToLowerInvariant();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex SchedulerName();

    [GeneratedRegex(@"\A[a-z][a-z0-9_]*\z")]
    private static partial Regex OptionName();
}
