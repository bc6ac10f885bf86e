using System.Text;
using System.Text.Json;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Files;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Formats;

/// <summary>Tells a Lottie animation from a story. Playing one takes a browser.</summary>
internal static class LottieFormat
{
    private static readonly string[] OwnFields = ["layers", "fr", "ip", "op", "ddd"];
    private static readonly string[] FieldsOfStories = ["scenes", "config"];

    /// <summary>Both may be JSON, so that is told by the first field that only one of them has.</summary>
    public static bool IsOne(string path, ReadOnlySpan<byte> content) =>
        IsNamedAsOne(path) || HasOwnFields(content);

    public static bool IsFile(string path, LimitSet limits) =>
        IsNamedAsOne(path)
        || (
            path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            && HasOwnFields(TextFile.ReadBytes(path, limits))
        );

    public static bool IsNamedAsOne(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".LOTTIE" or ".LOT";

    public static StoryException Untrusted(string file) =>
        new(
            new Diagnostic(file, "A Lottie animation is played in a browser. If you trust it, add --trusted.")
        );

    private static bool HasOwnFields(ReadOnlySpan<byte> content)
    {
        var utf8 = content is [(byte)'{', not 0, ..]
            ? content
            : Encoding.UTF8.GetBytes(SavedText.Decode(content).Text);
        var lenient = new JsonReaderOptions
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            MaxDepth = int.MaxValue,
        };
        var json = new Utf8JsonReader(utf8, lenient);
        try
        {
            json.Read();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                var name = json.GetString();
                if (OwnFields.Contains(name) || FieldsOfStories.Contains(name))
                {
                    return OwnFields.Contains(name);
                }

                json.Skip();
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The story's reader says what is wrong, and where.
        }

        return false;
    }
}
