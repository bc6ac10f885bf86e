using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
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
    private const string DataPrefix = "data-";

    private static readonly string[] DataNames =
    [
        .. MediaTrack.Fields.Except(["src", "loop"]).Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
    ];

    private readonly Dictionary<IElement, double> _origins = [];
    private readonly List<(IElement? Scene, MediaTrack Track)> _tracks = [];
    private readonly List<(IElement Element, MediaTrack Track, Channel? Times)> _elements = [];
    private readonly List<(MediaFile File, Sound Sound)> _settled = [];
    private Dictionary<IElement, Appearance> _appearances = [];
    private int _frameCount;

    /// <summary>
    /// The clips and sounds that a scene's script plays, so that their recording times them.
    /// </summary>
    public HashSet<IElement> PlayedByScripts { get; } = [];

    private double Fps => story.Evaluator.Fps;

    private ClipLibrary Clips => story.Document.Clips;

    /// <summary>Without this, a scene starts on the frame on which it appears.</summary>
    public void BeginScene(IElement scene, double origin) => _origins[scene] = origin;

    /// <param name="scene">
    /// Null for the story's own tracks, which play straight through whatever route it takes.
    /// </param>
    public void AddTracks(Datum? tracks, IElement? scene)
    {
        foreach (var track in TracksIn(tracks))
        {
            if (track.IsObject)
            {
                track.AllowOnly(MediaTrack.Fields, "an audio track");
            }

            var src = story.Evaluator.Settle(track.IsObject ? track.Required("src") : track);
            if (src is { State: TextState.Settled, Content: "" })
            {
                // The variable of an optional sound is empty.
                continue;
            }

            Datum? Field(string name) => track.IsObject ? track[name] : null;
            _tracks.Add((scene, new MediaTrack(src, Field, OriginOf(scene), isClip: false, story)));
        }
    }

    /// <summary>Adds a sound whose times on the timeline are known already.</summary>
    public void AddSound(MediaFile file, Sound sound) => _settled.Add((file, sound));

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
        foreach (var element in MediaIn(story.Document.Root).Except(PlayedByScripts))
        {
            CheckSpelling(element);
            Place(element, playsAll);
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
            var problem = ProblemWith(video, src);
            if (problem is not null)
            {
                story.Document.Warn(src, problem);
            }
        }
    }

    /// <summary>All that is heard, at its times in the output.</summary>
    public IEnumerable<(MediaFile File, Sound Sound)> Sounds(Route route)
    {
        var inScenes = SoundsOfScenes().Concat(SoundsOfElements()).Concat(_settled);
        var parts = route.Excerpts().ToList();

        // A scene's sound is heard wherever the route plays that scene, which may be twice or never.
        var routed =
            from heard in inScenes
            from part in parts
            let excerpt = heard.Sound.Excerpt(part.Start / Fps, part.End / Fps, part.OutputStart / Fps)
            where excerpt is not null
            select (heard.File, Sound: excerpt);
        var ofStory = _tracks
            .Where(entry => entry.Scene is null)
            .Select(entry => (entry.Track.File, Sound: Heard(entry.Track, route.FrameCount)));
        return routed.Concat(ofStory).Where(heard => heard.Sound.Start < heard.Sound.End);
    }

    private IReadOnlyList<Datum> TracksIn(Datum? tracks) =>
        tracks is null ? [] : story.Evaluator.Unfold(tracks).OneOrMany;

    private IEnumerable<(MediaFile File, Sound Sound)> SoundsOfScenes()
    {
        foreach (var (scene, track) in _tracks)
        {
            if (scene is not null)
            {
                yield return (track.File, Heard(track, EndOf(scene)));
            }
        }
    }

    private IEnumerable<(MediaFile File, Sound Sound)> SoundsOfElements()
    {
        foreach (var (element, track, times) in _elements)
        {
            if (element.HasAttribute("muted") || (track.IsClip && track.File.Sound is null))
            {
                continue;
            }

            foreach (var sound in SoundsOf(element, track, times))
            {
                yield return (track.File, sound);
            }
        }
    }

    private void Place(IElement element, bool playsAll)
    {
        // An animation of the element's time takes the place of its playing.
        var channels = story.Timeline.ChannelsOf(element);
        var times = channels.LastOrDefault(channel => channel.Property == ElementTarget.CurrentTime);
        if (times is null && !playsAll && !element.HasAttribute("autoplay"))
        {
            return;
        }

        var track = Read(element);
        _elements.Add((element, track, times));
        if (times is null && track.IsClip)
        {
            var binding = new ClipBinding(element, track.Until(EndOf(element) / Fps), Fps);
            story.Timeline.Bindings.Add((element, binding));
        }

        if (channels.FirstOrDefault(channel => channel.Property == "src") is { } swap)
        {
            story.Document.Warn(
                swap.Segments[0].Place,
                "The element keeps the length and the sound of its first file. Give each file its own."
            );
        }
    }

    private string? ProblemWith(IElement video, Datum src)
    {
        var hasScripts = story.Timeline.Recording is not null || story.Timeline.Pages.Recordings.Count > 0;
        if (!story.Document.Contains(video) && !hasScripts)
        {
            return "A clip that an animation adds stays on its first frame. Put it in the scene's HTML.";
        }

        if (Clips.Open(src.Text, src).Video!.IsHdr)
        {
            return "The clip is HDR, and will look pale. Export it as SDR (BT.709).";
        }

        return video.QuerySelector("track") is null
            ? null
            : $"A <track> is not shown. Give an element {CaptionTrack.Attribute}=\"FILE\".";
    }

    private static IEnumerable<IElement> MediaIn(IElement root) =>
        root.QuerySelectorAll("video, audio").Where(element => ClipLibrary.SourceOf(element) is not null);

    /// <summary>Other data attributes are the page's own, so only a near miss is worth a word.</summary>
    private void CheckSpelling(IElement element)
    {
        var names = element.Attributes.Select(attribute => attribute.Name);
        foreach (var name in names.Where(name => name.StartsWith(DataPrefix, StringComparison.Ordinal)))
        {
            var given = name[DataPrefix.Length..];
            if (Spelling.Nearest(given, DataNames) is { } nearest && nearest != given)
            {
                var place = Clips.Attribute(element, name)!;
                story.Document.Warn(
                    place,
                    $"\"{name}\" has no effect. Did you mean \"{DataPrefix}{nearest}\"?"
                );
            }
        }
    }

    private MediaTrack Read(IElement element)
    {
        var isClip = element.LocalName == "video";

        // The URL may have come from a variable, so it is not an expression, whatever it starts with.
        Datum src = Clips.SourceUrlOf(element);
        return new MediaTrack(
            src.Derive(src.Content, TextState.Settled),
            Field,
            OriginOf(element),
            isClip,
            story
        );

        // HTML has "loop" already, where being there means true. The other fields are data attributes.
        Datum? Field(string name) =>
            name == "loop"
                ? Clips.Attribute(element, name)?.Derive(true)
                : Clips.Attribute(element, DataPrefix + JsonNamingPolicy.KebabCaseLower.ConvertName(name));
    }

    /// <param name="end">The frame on which it is cut off.</param>
    private Sound Heard(MediaTrack track, int end)
    {
        var sound = track.Until(end / Fps);
        if (sound.Start >= end / Fps)
        {
            story.Document.Warn(
                track.Source,
                "This starts after its scene or the story has ended, so it is never heard. Start it earlier."
            );
        }

        var isEmpty = sound.Start >= sound.End;
        if (!isEmpty && sound.Rate is not (>= Sound.SlowestRate and <= Sound.FastestRate))
        {
            throw track.Source.Error(
                "Sound cannot be stretched or squeezed more than 16 times. Mute it, or trim it."
            );
        }

        return sound;
    }

    private IEnumerable<Sound> SoundsOf(IElement element, MediaTrack track, Channel? times)
    {
        if (times is null)
        {
            return [Heard(track, EndOf(element))];
        }

        var runs = SeekedSound.Of(times, StartOf(element), EndOf(element), Fps);
        return runs.Select(sound => sound with { Volume = track.Until(0).Volume });
    }

    private IEnumerable<Appearance> ScenesAround(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .Select(_appearances.GetValueOrDefault)
            .OfType<Appearance>();

    private int StartOf(IElement element) =>
        ScenesAround(element).Select(scene => scene.Start).Append(0).Max();

    private int EndOf(IElement element) =>
        ScenesAround(element).Select(scene => scene.End).Append(_frameCount).Min();

    /// <summary>When the innermost scene round an element starts, in seconds.</summary>
    private double OriginOf(IElement? element)
    {
        for (; element is not null; element = element.ParentElement)
        {
            if (_origins.TryGetValue(element, out var origin))
            {
                return origin;
            }

            if (_appearances.TryGetValue(element, out var appearance))
            {
                return appearance.Start / Fps;
            }
        }

        return 0;
    }
}
