using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Documents;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Places a story's clips, sounds and captions in time. Each starts with its scene, and ends with it at the
/// latest.
/// </summary>
internal sealed class MediaSchedule
{
    private readonly StoryBuilder _story;
    private readonly SceneTimes _times;
    private readonly Dictionary<IElement, MediaTrack> _playing = [];

    /// <param name="film">The film behind the story, whose sound is part of the mix.</param>
    /// <param name="soundTables">Where a renderer finds what the loader has measured.</param>
    public MediaSchedule(StoryBuilder story, MediaFile? film, IResourceSource? soundTables)
    {
        _story = story;
        _times = new SceneTimes(story.Timeline);
        Soundtrack = new Soundtrack(story, _times) { Film = film };
        Functions = new SoundFunctions(story, Soundtrack, soundTables);
        Captions = new CaptionSchedule(story, _times);
    }

    /// <summary>Whether a scene lasts for the padding of its sounds too.</summary>
    public bool CountsPadding { get; init; }

    public CaptionSchedule Captions { get; }

    public Soundtrack Soundtrack { get; }

    public SoundFunctions Functions { get; }

    /// <summary>
    /// The clips and sounds that a scene's script plays, so that their recording times them.
    /// </summary>
    public HashSet<IElement> PlayedByScripts { get; } = [];

    /// <summary>The clips that the story plays, each with its times on the timeline.</summary>
    public IEnumerable<(string Url, Sound Play)> PlayedClips =>
        from played in _playing
        where played.Value.IsClip
        select (played.Value.Source.Text, played.Value.Until(_times.EndOf(played.Key) / Fps));

    private double Fps => _story.Evaluator.Fps;

    private ClipLibrary Clips => _story.Document.Clips;

    /// <inheritdoc cref="SceneTimes.BeginScene"/>
    public void BeginScene(IElement scene, double origin) => _times.BeginScene(scene, origin);

    /// <summary>
    /// When the last of the clips and sounds in a scene has played once; null if there is none with a length
    /// of its own.
    /// </summary>
    public double? EndOfMediaIn(IElement scene) =>
        MediaIn(scene)
            .Select(Read)
            .Concat(Soundtrack.Tracks.All.Where(track => track.Scene == scene).Select(track => track.Track))
            .Max(playing => CountsPadding ? playing.PaddedEnd : playing.OwnEnd);

    /// <param name="playsAll">Otherwise only elements with <c>autoplay</c> play, as in a browser.</param>
    public void Finish(bool playsAll)
    {
        _times.Settle();
        foreach (var element in MediaIn(_story.Document.Root).Except(PlayedByScripts))
        {
            CheckSpelling(element);
            Place(element, playsAll);
        }

        Captions.Finish(_playing);
        IdleMediaSettings.CheckAnimations(_story, _playing);
    }

    /// <summary>Call it once the story is compiled, before any frame is asked for.</summary>
    /// <param name="whole">The route through all scenes, which may be the same.</param>
    public void Follow(Route route, Route whole)
    {
        Soundtrack.Follow(route, whole);
        Functions.Follow(route);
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
                _story.Document.Warn(src, problem);
            }
        }

        new PlayerAttributes(_story, Captions).Check();
        var isRecorded = _story.Timeline.Recording is not null;
        var root = _story.Document.Page.Document.DocumentElement;
        IdleMediaSettings.CheckScripted(_story, isRecorded ? MediaIn(root) : PlayedByScripts);
    }

    private void Place(IElement element, bool playsAll)
    {
        // An animation of the element's time takes the place of its playing.
        var channels = _story.Timeline.ChannelsOf(element);
        var times = channels.LastOrDefault(channel => channel.Property == ElementTarget.CurrentTime);
        if (times is null && !playsAll && !element.HasAttribute("autoplay"))
        {
            return;
        }

        var track = Read(element);
        _playing[element] = track;
        Soundtrack.AddElement(element, track, times);
        if (times is null && track.IsClip)
        {
            var binding = new ClipBinding(element, track.Until(_times.EndOf(element) / Fps), Fps);
            _story.Timeline.Bindings.Add((element, binding));
        }
    }

    private string? ProblemWith(IElement video, Datum src)
    {
        var hasScripts = _story.Timeline.Recording is not null || _story.Timeline.Pages.Recordings.Count > 0;
        if (!_story.Document.Contains(video) && !hasScripts)
        {
            return "A clip that an animation adds stays on its first frame. Put it in the scene's HTML.";
        }

        var picture = Clips.Open(src.Text, src).Video!;
        if (picture.IsDolbyVisionOnly)
        {
            return "The clip is Dolby Vision profile 5, whose colours will be wrong. Export it as HLG or HDR10.";
        }

        return picture.UnsupportedMatrix is { } matrix
            ? $"The clip's matrix is {matrix}, so its colours will be wrong. Export it as BT.709, HLG or HDR10."
            : null;
    }

    private static IEnumerable<IElement> MediaIn(IElement root) =>
        root.QuerySelectorAll("video, audio").Where(element => ClipLibrary.SourceOf(element) is not null);

    /// <summary>Other data attributes are the page's own, so only a near miss is worth a word.</summary>
    private void CheckSpelling(IElement element)
    {
        const string DataPrefix = MediaAttributes.DataPrefix;
        var names = element.Attributes.Select(attribute => attribute.Name);
        foreach (var name in names.Where(name => name.StartsWith(DataPrefix, StringComparison.Ordinal)))
        {
            var given = name[DataPrefix.Length..];
            if (Spelling.Nearest(given, MediaAttributes.DataNames) is { } nearest && nearest != given)
            {
                var place = Clips.Attribute(element, name)!;
                _story.Document.Warn(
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
            name => Clips.Field(element, name),
            _times.OriginOf(element),
            isClip,
            _story
        )
        {
            Element = element,
        };
    }
}
