using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using D2DActors.Inputs;
using D2DActors.Reports.Files;

namespace D2DActors.Reports.Results;

/// <summary>Writes and reads summaries, in the one JSON style that all of d2d's output has.</summary>
internal static partial class SummaryJson
{
    /// <summary>snake_case keys, indented, and γ left readable. It serves any type.</summary>
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        TypeInfoResolver = JsonTypeInfoResolver.Combine(Generated.Default, new DefaultJsonTypeInfoResolver()),
    };

    /// <summary>Ends with a line feed.</summary>
    public static string Write(Summary summary) => JsonSerializer.Serialize(summary, Options) + "\n";

    /// <summary>An array, for a comparison or a sweep. Ends with a line feed.</summary>
    public static string Write(IEnumerable<Summary> summaries) => JsonSerializer.Serialize(summaries, Options) + "\n";

    /// <summary>Stores any object, such as a plan, atomically.</summary>
    public static void Save<T>(string path, T content) =>
        AtomicFile.WriteText(path, JsonSerializer.Serialize(content, Options) + "\n");

    public static Summary Read(string path) => Read<Summary>(path, Summary.CurrentFormat);

    /// <summary>Reads a stored JSON object with a "format" key. A damaged or newer one is bad input.</summary>
    public static T Read<T>(string path, int currentFormat)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(File.ReadAllText(path));
            int format = document.RootElement.GetProperty("format").GetInt32();
            return format <= currentFormat
                ? document.Deserialize<T>(Options)!
                : throw new BadInputException(
                    $"{path} has format {format}, and this d2d reads up to {currentFormat}. Upgrade d2d.");
        }
        catch (Exception exception) when (
            exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new BadInputException(
                $"{path} is damaged, or was not written by d2d. Restore it, or start again in another folder.");
        }
        catch (Exception exception) when (Disk.IsFault(exception))
        {
            throw new BadInputException($"Cannot read {path}: {exception.Message}");
        }
    }

    [JsonSerializable(typeof(Summary))]
    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    private sealed partial class Generated : JsonSerializerContext;
}
