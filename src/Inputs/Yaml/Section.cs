namespace D2DActors.Inputs.Yaml;

/// <summary>What to tell someone who wrote an unknown key where only the given keys belong, after a space.</summary>
internal delegate string KeyAdvice(string unknown, IReadOnlyCollection<string> keys, bool isTopLevel);

/// <summary>A map whose keys are all known. A misspelled key would otherwise leave a default in force.</summary>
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
            string path = UserText.Quote(PathOf(unknown.Name));
            throw unknown.Place.Error($"unknown key {path}.{Advice(unknown.Key, keys)}");
        }
    }

    public Field? this[string key] => _mapping.Find(key) is Entry entry
        ? _field with { Key = PathOf(key), Place = entry.Place, Value = entry.Value }
        : null;

    public Field Require(string key, string advice) =>
        this[key] ?? throw _field.Place.Error($"{PathOf(key)} is missing. {advice}");

    /// <param name="reason">Follows the key in the message.</param>
    public void Refuse(IEnumerable<string> keys, string reason)
    {
        if (keys.Select(key => this[key]).FirstOrDefault(field => field is not null) is Field given)
        {
            throw given.Error(reason);
        }
    }

    /// <summary>For two keys that give one value in different units.</summary>
    public void RefuseBoth(string key, string other) =>
        Refuse(this[key] is null ? [] : [other], $"and {PathOf(key)} give the same value in two units. Keep one.");

    private string? Advice(string unknown, IReadOnlyCollection<string> keys) => unknown switch
    {
        [_, ..] when unknown.All(char.IsAsciiDigit) => " A comma ends a value here: write decimals with a point (0.5).",
        _ when unknown.Contains(':', StringComparison.Ordinal) => " Put a space after the colon.",
        _ => _field.KeyAdvice?.Invoke(unknown, keys, isTopLevel: _field.Key.Length == 0),
    };

    private string PathOf(string key) => _field.Key.Length == 0 ? key : $"{_field.Key}.{key}";
}
