using System.Text.Json.Serialization;

namespace FrameFarm.Html.Fonts;

/// <param name="File">The name under which the file's bytes are kept.</param>
internal sealed record RecordedFace(string Family, FontTraits Traits, string File, int Index);

/// <summary>The installed faces that a story uses.</summary>
/// <param name="Fallbacks">
/// Families that were found for stray characters, in the order in which they are tried.
/// </param>
internal sealed record FontRecord(List<RecordedFace> Faces, List<string> Fallbacks)
{
    /// <summary>The name under which the record itself is kept. No path can be mistaken for it.</summary>
    public const string Name = "font:index";

    /// <summary>The name under which the hyphenation patterns of a language are kept.</summary>
    public static string HyphenationName(string language) =>
        $"font:hyphenation {language.ToLowerInvariant()}";
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(FontRecord))]
internal sealed partial class FontRecordJson : JsonSerializerContext;
