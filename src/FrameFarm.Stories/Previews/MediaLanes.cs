using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Inspection;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Previews;

/// <summary>A row of the timeline for a sound, a clip or captions.</summary>
/// <param name="Kind">"sound", "clip" or "captions".</param>
/// <param name="Waveform">A sound's key, by which its peaks are asked for.</param>
internal sealed record MediaLane(
    string Kind,
    string Name,
    IReadOnlyList<Interval> Tracks,
    string? Waveform = null
);

/// <summary>Lists a story's clips, sounds and captions for the timeline, in the output's frames.</summary>
internal sealed class MediaLanes(Bundle bundle, CompiledStory story)
{
    /// <summary>A time that stands for a whole frame may be a hair past it.</summary>
    private const double Slack = 1e-6;

    public List<MediaLane> All =>
        [
            .. Clips
                .Concat(Sounds)
                .Concat(ShownCaptions)
                .Concat(Subtitles)
                .Where(lane => lane.Tracks.Count > 0),
        ];

    private IEnumerable<MediaLane> Clips =>
        from clip in story.Media.PlayedClips
        let name = ClipLibrary.NameOf(clip.Url)
        from showing in story.Player.Route.Showings(Frames(name, clip.Play.Start, clip.Play.End))
        group showing by name into tracks
        select new MediaLane("clip", tracks.Key, [.. tracks]);

    private IEnumerable<MediaLane> Sounds =>
        from sounds in bundle.Sounds.GroupBy(listed => listed.Blob)
        let name = NameOf(sounds.Key)
        let tracks = sounds.Select(listed => Frames(name, listed.Sound.Start, listed.Sound.End))
        select new MediaLane("sound", name, [.. tracks], KeyOf(bundle, sounds));

    private IEnumerable<MediaLane> ShownCaptions =>
        from bound in story.Player.Timeline.Bindings
        where bound.Binding is SettledBinding
        let cues = CuesOf(bound.Binding).SelectMany(story.Player.Route.Showings)
        let name = bound.Element.GetAttribute("data-captions") ?? "Captions"
        select new MediaLane("captions", ClipLibrary.NameOf(name), [.. cues]);

    private IEnumerable<MediaLane> Subtitles =>
        from track in bundle.Contents.Subtitles ?? []
        let cues = track.Cues.Select(cue => Frames(ElementNames.Collapsed(cue.Text), cue.Start, cue.End))
        select new MediaLane(
            "captions",
            $"Subtitles: {(track.Label is "" ? track.Language : track.Label)}",
            [.. cues]
        );

    /// <summary>Is the same for the same samples, so a page keeps them through a save that changes none.</summary>
    public static string KeyOf(Bundle bundle, IEnumerable<BundledSound> sounds)
    {
        var seconds = bundle.Facts.FrameCount / bundle.Facts.Rate.PerSecond;
        return Bundle.HashOf(JsonSerializer.SerializeToUtf8Bytes(new { sounds, seconds }));
    }

    private static string TextOf(Edit? edit)
    {
        var lines = edit?.Children?.Arrange().Select(node => node.TextContent) ?? [];
        return ElementNames.Collapsed(string.Join(' ', lines));
    }

    /// <summary>Captions are the edits that give an element children. One cue has an edit for each word.</summary>
    private IEnumerable<Interval> CuesOf(Binding captions)
    {
        var shown = new Interval("", 0, 0);
        var end = story.Player.Timeline.FrameCount;
        foreach (var frame in captions.FramesToCheck.Where(frame => frame < end).Append(end))
        {
            story.Page.Budget.Check();
            var text = frame < end ? TextOf(captions.At(frame)?.Edit) : "";
            if (text == shown.Name)
            {
                continue;
            }

            if (shown.Name.Length > 0)
            {
                yield return shown with
                {
                    End = frame,
                };
            }

            shown = new Interval(text, frame, frame);
        }
    }

    /// <summary>A bundle has a sound under the name that the story reads it by, and under one of its own.</summary>
    private string NameOf(string blob)
    {
        var names = bundle.Contents.Resources.Where(file => file.Value == blob).Select(file => file.Key);
        var name = names.FirstOrDefault(name => !name.StartsWith("sound:", StringComparison.Ordinal));
        return name is BackgroundMovie.Resource ? "Background movie" : ClipLibrary.NameOf(name ?? "Sound");
    }

    private Interval Frames(string name, double start, double end)
    {
        var fps = bundle.Facts.Rate.PerSecond;
        var first = (int)Math.Ceiling((start * fps) - Slack);
        return new Interval(name, first, Math.Max(first + 1, (int)Math.Ceiling((end * fps) - Slack)));
    }
}
