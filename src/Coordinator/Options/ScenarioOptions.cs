using System.CommandLine;
using D2DActors.Coordinator.Terminals;
using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Coordinator.Options;

/// <summary>
/// The scenario file argument, and the flags that set its keys. A flag's value is read exactly as the file's would be.
/// </summary>
/// <param name="without">Flags that the command leaves out or defines itself, such as "--pairs".</param>
internal sealed class ScenarioOptions(Terminal terminal, params string[] without)
{
    private readonly Argument<string?> _file = new("scenario.yaml")
    {
        Description = "The scenario file. Without one, the defaults apply. Flags win over the file.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Set any scenario key, such as direct.mean=3. Repeatable.",
        HelpName = "key=value",
    };

    private readonly Option<string>[] _flags = [.. AllFlags().Where(flag => !without.Contains(flag.Name))];

    public void AddTo(Command command)
    {
        command.Arguments.Add(_file);
        foreach (Option option in _flags.Append<Option>(_set))
        {
            command.Options.Add(option);
        }
    }

    /// <param name="more">Keys to set beside those of the flags.</param>
    public ScenarioSource Open(ParseResult parsed, params IEnumerable<Setting> more) =>
        ScenarioSource.Open(
            parsed.GetValue(_file), Setting.InOrder([.. Settings(parsed), .. more]), terminal.WorkingDirectory);

    public bool NamesFile(ParseResult parsed) => parsed.GetValue(_file) is not null;

    /// <summary>Whether the command line names a file or sets a key.</summary>
    public bool IsGiven(ParseResult parsed) => NamesFile(parsed) || Settings(parsed).Count > 0;

    /// <summary>The keys that the flags set, each once.</summary>
    public IReadOnlyList<Setting> Settings(ParseResult parsed) => Setting.InOrder(
    [
        .. _flags.Where(flag => parsed.GetValue(flag) is not null)
            .Select(flag => new Setting(flag.Name[2..], parsed.GetValue(flag)!, flag.Name)),
        .. (parsed.GetValue(_set) ?? []).Select(Setting.Of),
    ]);

    private static Option<string>[] AllFlags() =>
    [
        Flag("--scheduler", "name", $"One of {string.Join(", ", SchedulerCatalog.AllNames)}. Default: centralized."),
        Flag("--pairs", "N", "The number of D2D pairs. Default: 10."),
        Flag("--gamma", "limit", "The limit on mean interference at the eNB, linear. Default: 1."),
        Flag("--nu", "limit", "The limit on interference in any one slot, linear. Default: none."),
        Flag("--v", "V", "Larger values trade longer queues for more utility. Default: 200."),
        Flag("--minislots", "M", "Contention mini-slots in a slot. Default: 200."),
        Flag("--tau", "share", "One mini-slot as a share of a slot. Default: 0.0001."),
        Flag("--cdf", "learned|known", "Where a pair gets its own weight distribution from. Default: learned."),
        Flag("--slots", "count", "Measured slots, after the warm-up. Default: 20000."),
        Flag("--warmup", "auto|count", "Slots before measuring starts. Default: auto, until the queues settle."),
        Flag("--seed", "number", "The same seed gives the same result. Default: 1."),
    ];

    private static Option<string> Flag(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };
}
