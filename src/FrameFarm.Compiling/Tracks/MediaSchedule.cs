using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Places a story's clips, sounds and captions in time. Each starts with its scene, and ends with it at the
/// latest.
/// </summary>
internal sealed class MediaSchedule(StoryBuilder story)
{
    private const string Data = "data-";

    private static readonly string[] DataNames =
    [
        .. MediaTrack.Fields.Except(["src", "loop"]).Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
    ];

    private readonly Dictionary<IElement, double> _origins = [];
    private readonly List<(IElement? Scene, MediaTrack Track)> _tracks = [];
    private readonly List<(IElement Element, MediaTrack Track, Channel? Times)> _elements = [];
    private Dictionary<IElement, Appearance> _appearances = [];
    private int _frameCount;

    private double Fps => story.Evaluator.Fps;

    private ClipLibrary Clips => story.Document.Clips;

    /// <summary>Without this, a scene starts on the frame on which it appears.</summary>
    public void BeginScene(IElement scene, double origin) => _origins[scene] = origin;

    /// <param name="scene">
    /// Null for the story's own tracks, which play straight through whatever route it takes.
    /// </param>
    public void AddTracks(Datum? tracks, IElement? scene)
    {
        foreach (var track in tracks?.OneOrMany ?? [])
        {
            if (track.IsObject)
            {
                track.AllowOnly(MediaTrack.Fields, "an audio track");
            }

            var src = track.IsObject ? track.Required("src") : track;
            _tracks.Add(
                (
                    scene,
                    new MediaTrack(
                        src,
                        name => track.IsObject ? track[name] : null,
                        OriginOf(scene),
                        isClip: false,
                        story
                    )
                )
            );
        }
    }

    /// <summary>
    /// When the last of the clips and sounds in a scene has played once; null if there is none with a length
    /// of its own.
    /// </summary>
    public double? EndOfMediaIn(IElement scene) =>
        MediaIn(scene)
            .Select(Read)
            .Concat(_tracks.Where(track => track.Scene == scene).Select(track => track.Track))
            .Max(playing => playing.OwnEnd);

    /// <param name="playsAll">Otherwise only elements with <c>autoplay</c> play, as in a browser.</param>
    public void Finish(bool playsAll)
    {
        var timeline = story.Timeline;
        _appearances = timeline.Appearances.DistinctBy(one => one.Scene).ToDictionary(one => one.Scene);
        _frameCount = timeline.FrameCount;
        foreach (var element in MediaIn(story.Document.Root))
        {
            CheckSpelling(element);
            var channels = timeline.ChannelsOf(element);
            var times = channels.LastOrDefault(channel => channel.Property == ElementTarget.CurrentTime);
            if (times is null && !playsAll && !element.HasAttribute("autoplay"))
            {
                continue;
            }

            var playing = Read(element);
            _elements.Add((element, playing, times));
            if (times is null && playing.IsClip)
            {
                timeline.Bindings.Add(
                    (element, new ClipBinding(element, playing.Until(EndOf(element) / Fps), Fps))
                );
            }

            if (channels.FirstOrDefault(channel => channel.Property == "src") is { } swap)
            {
                story.Document.Warn(
                    swap.Segments[0].Place,
                    "The element keeps the length and the sound of its first file. Give each file its own."
                );
            }
        }

        foreach (var element in story.Document.Root.QuerySelectorAll($"[{CaptionTrack.Attribute}]"))
        {
            timeline.Bindings.Add((element, CaptionTrack.Bind(element, OriginOf(element), story)));
        }
    }

    /// <summary>
    /// Warns of the clips that have been on show and do not look or play as they would in a browser.
    /// </summary>
    public void CheckShown()
    {
        foreach (var video in Clips.Shown.Where(video => ClipLibrary.SourceOf(video) is not null))
        {
            var src = Clips.SourceUrlOf(video);
            var problem =
                !story.Document.Contains(video)
                    ? "A clip that an animation adds stays on its first frame. Put it in the scene's HTML."
                : Clips.Open(src.Text, src).Video!.IsHdr
                    ? "The clip is HDR, and will look pale. Export it as SDR (BT.709)."
                : video.QuerySelector("track") is not null
                    ? $"A <track> is not shown. Give an element {CaptionTrack.Attribute}=\"FILE\"."
                : null;
            if (problem is not null)
            {
                story.Document.Warn(src, problem);
            }
        }
    }

    /// <summary>All that is heard, at its times in the output.</summary>
    public IEnumerable<(MediaFile File, Sound Sound)> Sounds(Route route)
    {
        var ofStory = _tracks
            .Where(track => track.Scene is null)
            .Select(track => (track.Track.File, Sound: Heard(track.Track, route.FrameCount)));
        var ofScenes = _tracks
            .Where(track => track.Scene is not null)
            .Select(track => (track.Track.File, Sound: Heard(track.Track, EndOf(track.Scene!))));
        var ofElements = _elements
            .Where(one =>
                !one.Element.HasAttribute("muted") && (!one.Track.IsClip || one.Track.File.Sound is not null)
            )
            .SelectMany(
                one => SoundsOf(one.Element, one.Track, one.Times),
                (one, sound) => (one.Track.File, Sound: sound)
            );
        var parts = route.Excerpts().ToList();
        var routed =
            from planned in ofScenes.Concat(ofElements)
            from part in parts
            let excerpt = planned.Sound.Excerpt(part.Start / Fps, part.End / Fps, part.OutputStart / Fps)
            where excerpt is not null
            select (planned.File, Sound: excerpt);
        return routed.Concat(ofStory).Where(one => one.Sound.Start < one.Sound.End);
    }

    private static IEnumerable<IElement> MediaIn(IElement root) =>
        root.QuerySelectorAll("video, audio").Where(element => ClipLibrary.SourceOf(element) is not null);

    /// <summary>Other data attributes are the page's own, so only a near miss is worth a word.</summary>
    private void CheckSpelling(IElement element)
    {
        foreach (
            var name in element
                .Attributes.Select(one => one.Name)
                .Where(name => name.StartsWith(Data, StringComparison.Ordinal))
        )
        {
            if (Spelling.Nearest(name[Data.Length..], DataNames) is { } nearest && Data + nearest != name)
            {
                story.Document.Warn(
                    Clips.Attribute(element, name)!,
                    $"\"{name}\" has no effect. Did you mean \"{Data}{nearest}\"?"
                );
            }
        }
    }

    private MediaTrack Read(IElement element) =>
        new(
            Clips.SourceUrlOf(element),
            name =>
                name == "loop"
                    ? Clips.Attribute(element, name)?.Derive(true)
                    : Clips.Attribute(element, $"{Data}{JsonNamingPolicy.KebabCaseLower.ConvertName(name)}"),
            OriginOf(element),
            element.LocalName == "video",
            story
        );

    private Sound Heard(MediaTrack playing, int end)
    {
        var sound = playing.Until(end / Fps);
        if (sound.Start >= end / Fps)
        {
            story.Document.Warn(
                playing.Source,
                "This starts after its scene or the story has ended, so it is never heard. Start it earlier."
            );
        }

        return sound.Rate is >= Sound.SlowestRate and <= Sound.FastestRate || sound.Start >= sound.End
            ? sound
            : throw playing.Source.Error(
                "Sound cannot be stretched or squeezed more than 16 times. Mute it, or trim it."
            );
    }

    private IEnumerable<Sound> SoundsOf(IElement element, MediaTrack playing, Channel? times) =>
        times is null
            ? [Heard(playing, EndOf(element))]
            : SeekedSound
                .Of(
                    times,
                    ScenesAround(element).Select(scene => scene.Start).Append(0).Max(),
                    EndOf(element),
                    Fps
                )
                .Select(sound => sound with { Volume = playing.Until(0).Volume });

    private IEnumerable<Appearance> ScenesAround(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .Select(_appearances.GetValueOrDefault)
            .OfType<Appearance>();

    private int EndOf(IElement element) =>
        ScenesAround(element).Select(scene => scene.End).Append(_frameCount).Min();

    private double OriginOf(IElement? element) =>
        element is null ? 0
        : _origins.TryGetValue(element, out var origin) ? origin
        : _appearances.TryGetValue(element, out var appearance) ? appearance.Start / Fps
        : OriginOf(element.ParentElement);
}
