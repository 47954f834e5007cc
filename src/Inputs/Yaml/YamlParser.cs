using System.Collections.Immutable;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace D2DActors.Inputs.Yaml;

/// <summary>
/// Builds <see cref="Node"/>s from YamlDotNet's events. Its own document model has no limit on nesting or
/// on what aliases expand to, and cannot see that Gamma repeats gamma.
/// </summary>
internal sealed partial class YamlParser
{
    private readonly Dictionary<AnchorName, (Node Node, int Values, int Depth)> _anchors = [];
    private readonly Parser _parser;
    private readonly Place _origin;
    private readonly string _folder;
    private int _values;
    private int _deepest;

    private YamlParser(string text, Place origin, string folder) =>
        (_parser, _origin, _folder) = (new Parser(new StringReader(text)), origin, folder);

    /// <param name="origin">Where the text starts: line 1 of a file, or a flag without a line.</param>
    public static Node Parse(string text, Place origin, string folder)
    {
        text = LineEnds()
            .Replace(text, "\n")
            .Replace('\u00A0', ' ')
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\u001A');
        var parser = new YamlParser(text, origin, folder);
        try
        {
            return parser.ReadDocument();
        }
        catch (Exception error) when (
            error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet reports some unclosed brackets and bad escapes without a position.
            Mark mark = (error as YamlException)?.Start ?? parser._parser.Current?.End ?? Mark.Empty;
            throw parser.SyntaxError(
                text, mark, error is YamlException ? error.Message.TrimEnd('.') : "a bracket or a quote is not closed");
        }
    }

    private BadInputException SyntaxError(string text, Mark mark, string cause)
    {
        if (cause.Contains("tab", StringComparison.Ordinal) && TabIndent().Match(text) is { Success: true } tab)
        {
            // YamlDotNet points at the start of the map instead.
            int tabLine = text.AsSpan(0, tab.Index).Count('\n') + 1;
            return PlaceOf(new Mark(0, tabLine, 1)).Error("this line is indented with a tab. YAML needs spaces.");
        }

        string line = text.Split('\n').ElementAtOrDefault((int)mark.Line - 1) ?? "";
        string advice = line.Contains('\\', StringComparison.Ordinal) ? "Put a path with backslashes in single quotes."
            : CommentInBrackets().IsMatch(text) ? "' #' starts a comment, so put a value that holds it in quotes."
            : "Check the indentation, the brackets and quotes, and that a space follows each colon.";
        return PlaceOf(mark).Error($"this is not valid YAML ({cause}). {advice}");
    }

    [GeneratedRegex(@"\r\r\n|\r\n|\r")]
    private static partial Regex LineEnds();

    [GeneratedRegex(@"^ *\t", RegexOptions.Multiline)]
    private static partial Regex TabIndent();

    [GeneratedRegex(@"^[^#\n]*[\[{][^\]}\n]* #.*[\]}]", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex CommentInBrackets();

    private Node ReadDocument()
    {
        Node? document = null;
        _parser.Consume<Events.StreamStart>();
        while (_parser.TryConsume<Events.DocumentStart>(out _))
        {
            Node next = ReadNode(depth: 0);
            _parser.Consume<Events.DocumentEnd>();
            if (next is not Scalar { IsNull: true })
            {
                document = document is null
                    ? next
                    : throw next.Place.Error("a second YAML document starts here. Keep one scenario in a file.");
            }
        }

        return document ?? new Scalar(_origin, "", IsQuoted: false, _folder);
    }

    private Node ReadNode(int depth)
    {
        if (_parser.TryConsume<Events.AnchorAlias>(out var alias))
        {
            if (!_anchors.TryGetValue(alias.Value, out var target))
            {
                throw PlaceOf(alias.Start).Error(
                    $"the alias {UserText.Quote($"*{alias.Value}")} has no finished anchor above it.");
            }

            Count(target.Values, depth + target.Depth, PlaceOf(alias.Start));
            return target.Node;
        }

        Events.NodeEvent start = _parser.Consume<Events.NodeEvent>();
        Place place = PlaceOf(start.Start);
        (int valuesBefore, int deepestBefore, _deepest) = (_values, _deepest, depth);
        Count(1, depth, place);
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(place, scalar.Value, scalar.Style != ScalarStyle.Plain, _folder),
            Events.SequenceStart => ReadSequence(place, depth),
            _ => ReadMapping(place, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _values - valuesBefore, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return node;
    }

    private Sequence ReadSequence(Place place, int depth)
    {
        var items = ImmutableArray.CreateBuilder<Node>();
        while (!_parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new Sequence(place, items.ToImmutable());
    }

    private Mapping ReadMapping(Place place, int depth)
    {
        OrderedDictionary<string, Entry> entries = [];
        while (!_parser.TryConsume<Events.MappingEnd>(out _))
        {
            Node first = ReadNode(depth + 1);
            Scalar key = first as Scalar ?? throw first.Place.Error("a key must be a plain word.");
            var entry = new Entry(key.Place, key.Text, ReadNode(depth + 1), key.IsQuoted);
            if (!entries.TryAdd(entry.Key, entry))
            {
                long line = entries[entry.Key].Place.Line;
                throw entry.Place.Error(
                    $"the key {UserText.Quote(entry.Name)} is repeated{(line > 0 ? $" (first on line {line})" : "")}. "
                    + "Keep one.");
            }
        }

        if (entries.Remove("<<", out Entry? merge))
        {
            foreach (Node source in merge.Value is Sequence sources ? sources.Items : [merge.Value])
            {
                Mapping merged = source as Mapping ?? throw merge.Place.Error("'<<' merges keys, so it needs a map.");
                foreach (Entry entry in merged.Entries)
                {
                    entries.TryAdd(entry.Key, entry);
                }
            }
        }

        return new Mapping(place, [.. entries.Values]);
    }

    private void Count(int values, int depth, Place place)
    {
        (_values, _deepest) = (_values + values, Math.Max(_deepest, depth));
        if (depth > InputLimits.YamlDepth)
        {
            throw place.Error($"the nesting is deeper than the limit of {InputLimits.YamlDepth} levels.");
        }

        if (_values > InputLimits.YamlValues)
        {
            throw place.Error(
                $"there are more values than the limit of {InputLimits.YamlValues:N0}, "
                + "counting what each alias stands for. Put many devices in a CSV file.");
        }
    }

    private Place PlaceOf(Mark mark) =>
        _origin.Line > 0 ? _origin with { Line = _origin.Line + Math.Max(1, mark.Line) - 1 } : _origin;
}
