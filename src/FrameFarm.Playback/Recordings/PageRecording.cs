using System.Text.Json;
using System.Text.Json.Serialization;
using FrameFarm.Bundles;
using FrameFarm.Stories;

namespace FrameFarm.Playback.Recordings;

/// <summary>
/// The index of what a page did when it was played. The changes themselves are in chunks among the bundle's
/// files. docs/pages.md describes both.
/// </summary>
internal sealed record PageRecording
{
    /// <summary>The name of the page's file.</summary>
    public required string Name { get; init; }

    public required int Width { get; init; }

    public required int Height { get; init; }

    public required FrameRate Rate { get; init; }

    public required int FrameCount { get; init; }

    /// <summary>In order, from frame 0.</summary>
    public required IReadOnlyList<ChunkEntry> Chunks { get; init; }

    /// <summary>Frames that between them show every font and file.</summary>
    public required IReadOnlyList<int> FramesToCheck { get; init; }

    public required IReadOnlyList<RecordedSound> Sounds { get; init; }

    /// <summary>
    /// The URLs of the clips and sounds that have played or been moved, whether or not they are heard.
    /// </summary>
    public required IReadOnlyList<string> DrivenMedia { get; init; }

    /// <summary>Skia is never to paint it, so what Skia makes of it is no fault.</summary>
    public bool IsForBrowser { get; init; }

    /// <param name="file">What errors call it.</param>
    public static PageRecording Read(ReadOnlySpan<byte> json, string file)
    {
        try
        {
            var recording = JsonSerializer.Deserialize(json, PageRecordingJson.Default.PageRecording);

            // The serializer checks that properties are not null, but not the items of lists.
            var isWhole =
                recording is { FrameCount: > 0 }
                && !recording.Chunks.Contains(null)
                && !recording.DrivenMedia.Contains(null)
                && !recording.Sounds.Contains(null);
            return isWhole ? recording! : throw new JsonException("A part is missing.");
        }
        catch (JsonException error)
        {
            throw new StoryException(
                new Diagnostic(file, "The recording is damaged. Make the bundle again."),
                error
            );
        }
    }
}

/// <param name="File">Its name among the bundle's files, which no URL resolves to.</param>
/// <param name="Length">Its bytes before compression.</param>
internal sealed record ChunkEntry(int FirstFrame, string File, int Length);

internal sealed record RecordedSound(string Url, Sound Sound);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    IgnoreReadOnlyProperties = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(PageRecording))]
internal sealed partial class PageRecordingJson : JsonSerializerContext;
