using D2DActors.Inputs.Tables;

namespace D2DActors.Inputs.Scenarios.Yaml;

/// <summary>A map whose keys are all known. A misspelled key would otherwise leave a default in force, unseen.</summary>
internal sealed class Section
{
    private readonly Field _field;
    private readonly Mapping _mapping;

    public Section(Field field, IReadOnlyCollection<string> keys, string example)
    {
        _field = field;
        _mapping = field.Value as Mapping ?? throw field.Expected($"a map such as {example}");
        if (_mapping.Entries.FirstOrDefault(entry => !keys.Contains(entry.Key)) is Entry unknown)
        {
            throw unknown.Place.Error($"unknown key {UserText.Quote(PathOf(unknown.Name))}.{Advice(unknown, keys)}");
        }
    }

    public Field? this[string key] => _mapping.Find(key) is Entry entry ? new Field(PathOf(key), entry.Place, entry.Value) : null;

    public Field Require(string key, string advice) => this[key] ?? throw _field.Place.Error($"{PathOf(key)} is missing. {advice}");

    /// <param name="reason">Follows the key in the message.</param>
    public void Refuse(IEnumerable<string> keys, string reason)
    {
        if (keys.Select(key => this[key]).FirstOrDefault(field => field is not null) is Field given)
        {
            throw given.Error(reason);
        }
    }

    private string Advice(Entry unknown, IReadOnlyCollection<string> keys) =>
        unknown.Key.Length > 0 && unknown.Key.All(char.IsAsciiDigit) ? " A comma ends a value here: write decimals with a point (0.5)."
        : unknown.Key.Contains(':', StringComparison.Ordinal) ? " Put a space after the colon."
        : ScenarioKeys.Advice(unknown.Key, keys, isTopLevel: _field.Key.Length == 0);

    private string PathOf(string key) => _field.Key.Length == 0 ? key : $"{_field.Key}.{key}";
}
