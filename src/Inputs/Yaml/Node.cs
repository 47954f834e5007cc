using System.Collections.Immutable;

namespace D2DActors.Inputs.Yaml;

/// <summary>A YAML value that remembers where it was written, whether in a file or in a flag.</summary>
internal abstract record Node(Place Place);

/// <param name="Folder">What a path in this value is relative to.</param>
internal sealed record Scalar(Place Place, string Text, bool IsQuoted, string Folder) : Node(Place)
{
    public bool IsNull => !IsQuoted && Text.ToLowerInvariant() is "" or "~" or "null";
}

internal sealed record Sequence(Place Place, ImmutableArray<Node> Items) : Node(Place);

internal sealed record Mapping(Place Place, ImmutableArray<Entry> Entries) : Node(Place)
{
    public Entry? Find(string key) => Entries.FirstOrDefault(entry => entry.Key == key);

    public Mapping Without(IEnumerable<string> keys) =>
        this with { Entries = Entries.RemoveAll(entry => keys.Contains(entry.Key)) };

    public Mapping With(Entry entry) => this with { Entries = Without([entry.Key]).Entries.Add(entry) };
}

/// <param name="Name">The key as it was typed.</param>
internal sealed record Entry(Place Place, string Name, Node Value, bool IsQuoted = false)
{
    public string Key { get; } = UserText.AsKey(Name);

    /// <summary>The key as a value, for maps whose keys are the user's own.</summary>
    public Scalar KeyNode => new(Place, Name, IsQuoted, Folder: "");
}
