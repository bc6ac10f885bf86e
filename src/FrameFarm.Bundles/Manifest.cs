using System.Text.Json.Serialization;
using FrameFarm.Stories;

namespace FrameFarm.Bundles;

/// <summary>
/// A bundle's table of contents. It names blobs by the hash of their content, so its own hash covers them
/// all.
/// </summary>
internal sealed record Manifest
{
    public const int FirstVersion = 1;

    /// <summary>
    /// Adds <see cref="BrowserFrames"/>, recorded pages and pages in scenes. Only a bundle that has any of
    /// these is written in it, so that all others keep their hash and open in older releases.
    /// </summary>
    public const int CurrentVersion = 2;

    /// <summary>
    /// The name of each of a recording's chunks starts with this. A range of frames needs only a few.
    /// </summary>
    public const string ChunkPrefix = "recording:";

    public required int Version { get; init; }

    public required StoryFacts Facts { get; init; }

    /// <summary>Which reader the story's data is for.</summary>
    public required string Format { get; init; }

    /// <summary>The blob that holds the story's data.</summary>
    public required string Story { get; init; }

    /// <summary>The blob that holds the variables set from outside, as a JSON object.</summary>
    public required string Vars { get; init; }

    /// <summary>
    /// The variables that are columns of a table, and so are found however the story spells them.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    public required long Seed { get; init; }

    /// <summary>
    /// Milliseconds since 1970. Only a story that asks for the time has it, so that all others keep their
    /// hash.
    /// </summary>
    public long? Now { get; init; }

    /// <summary>The length in seconds that was asked for from outside.</summary>
    public double? Duration { get; init; }

    public IReadOnlyList<string>? Route { get; init; }

    public MotionBlur? MotionBlur { get; init; }

    public StoryOutline? Outline { get; init; }

    public IReadOnlyList<BundledSound>? Sounds { get; init; }

    public IReadOnlyList<SubtitleTrack>? Subtitles { get; init; }

    /// <summary>Some frames depend on the ffmpeg that decodes them, as well as on the bundle.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ShowsClips { get; init; }

    /// <summary>
    /// The frames that need a browser, which then runs the bundle's scripts. They are in order, and apart.
    /// </summary>
    public IReadOnlyList<Stretch>? BrowserFrames { get; init; }

    /// <summary>
    /// In those frames the browser paints only the pages of scenes, and Skia all that is round them.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OnlyScenesNeedBrowser { get; init; }

    /// <summary>
    /// The hash of the assemblies of each plugin that the story needs, by its id. The code itself never
    /// travels.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Plugins { get; init; }

    /// <summary>The blob of each file and font, by the name that the page asks for.</summary>
    public required IReadOnlyDictionary<string, string> Resources { get; init; }

    /// <summary>
    /// The name of a long file's <see cref="FileDigest.Pieces"/>. A blob that has such a list is read in parts.
    /// </summary>
    public static string PiecesOf(string hash) => $"pieces:{hash}";

    /// <summary>The name of a long file's <see cref="LongFileIndex.Packets"/>.</summary>
    public static string PacketsOf(string hash) => $"packets:{hash}";

    /// <summary>The blobs that are chunks of a recording.</summary>
    public HashSet<string> ListChunks() =>
        [
            .. Resources
                .Where(file => file.Key.StartsWith(ChunkPrefix, StringComparison.Ordinal))
                .Select(file => file.Value),
        ];
}

/// <summary>What the manifests of all versions have in common.</summary>
internal sealed record ManifestHead(int Version);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(ManifestHead))]
internal sealed partial class ManifestJson : JsonSerializerContext;
