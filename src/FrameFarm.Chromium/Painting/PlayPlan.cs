using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Painting;

/// <summary>What a bundle keeps so that any browser can play its page just as it was recorded.</summary>
/// <param name="BuildUps">The frames of each show WebGL's drawing from its first frame on.</param>
/// <param name="Missing">The files that it asked for in vain.</param>
internal sealed record PlayPlan(
    PlaySettings Settings,
    IReadOnlyList<Stretch> BuildUps,
    IReadOnlyList<string> Missing
)
{
    /// <summary>Its name among the bundle's files, which no URL resolves to.</summary>
    public const string File = "page:plan";

    /// <exception cref="StoryException">The bundle has none, or a damaged one.</exception>
    public static PlayPlan In(Bundle bundle)
    {
        try
        {
            var json = bundle.Blobs[bundle.Contents.Resources[File]];
            return JsonSerializer.Deserialize<PlayPlan>(json.Span, PlayJson.Options)
                ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException)
        {
            var message = "It does not say how its page is to be played. Make the bundle again.";
            throw new StoryException(new Diagnostic("bundle", message), error);
        }
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, PlayJson.Options);

    /// <summary>The first frame whose drawing shows in a frame.</summary>
    public int FirstNeededBy(int frame) =>
        BuildUps
            .Where(stretch => stretch.Contains(frame))
            .Select(stretch => stretch.Start)
            .Append(frame)
            .Min();
}
