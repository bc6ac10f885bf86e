using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Media;
using FrameFarm.Media.Metering;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>Gathers all that is heard in a story, and places it in the output.</summary>
internal sealed class Soundtrack(StoryBuilder story, SceneTimes times)
{
    private readonly List<(IElement Element, MediaTrack Track, Channel? Seeks)> _elements = [];
    private readonly List<(HeardSound Heard, IElement? Scene)> _settled = [];
    private readonly SoundAutomation _automation = new(story);
    private Route? _route;
    private Route? _whole;

    public AudioTracks Tracks { get; } = new(story, times);

    public Mixdown Mixdown { get; } = new(story.Document);

    public List<CrossFade> CrossFades { get; } = [];

    /// <summary>The film behind the story, if there is one.</summary>
    public MediaFile? Film { get; init; }

    /// <summary>All that is heard, at its times in the output. Only the loader needs it.</summary>
    public IReadOnlyList<HeardSound> Sounds => field ??= Mix();

    /// <summary>
    /// Whether <see cref="Sounds"/> is being worked out, so that nothing can depend on it yet.
    /// </summary>
    public bool IsMixing { get; private set; }

    private double Fps => story.Evaluator.Fps;

    private IEnumerable<MediaTrack> AllTracks =>
        Tracks.All.Select(entry => entry.Track).Concat(_elements.Select(entry => entry.Track));

    /// <param name="seeks">
    /// The animation of its <c>currentTime</c>, if that takes the place of playing.
    /// </param>
    public void AddElement(IElement element, MediaTrack track, Channel? seeks) =>
        _elements.Add((element, track, seeks));

    /// <summary>Adds a sound whose times on the timeline are known already.</summary>
    public void AddSound(MediaFile file, Sound sound, IElement? scene) =>
        _settled.Add((new HeardSound(file, sound), scene));

    /// <param name="whole">The route through all scenes, over which loudness is measured.</param>
    public void Follow(Route route, Route whole) => (_route, _whole) = (route, whole);

    /// <summary>
    /// Warns if a name stands only for what is silent, and gives a complaint if it is unknown.
    /// </summary>
    public string? CheckName(string name)
    {
        var named = AllTracks.Where(track => track.IsCalled(name)).ToList();
        if (named.Count > 0 && named.TrueForAll(track => track.IsSilent))
        {
            var file = ClipLibrary.NameOf(named[0].Source.Text);
            story.Document.Warn(
                named[0].Source,
                $"{file} is muted or has no sound, so nothing can follow it."
            );
        }

        if (named.Count > 0 || name == HeardSound.All || Tracks.Ids.Contains(name.TrimStart('#')))
        {
            return null;
        }

        var names = AllTracks.Select(track => track.Element?.Id ?? track.Source.Text).Distinct();
        return $"No track, clip or sound is called \"{name}\". {Spelling.Suggest(name, names)}";
    }

    private List<HeardSound> Mix()
    {
        IsMixing = true;
        CheckDucks();
        CheckChains();
        var onTimeline = SoundsOfScenes().Concat(SoundsOfElements()).Concat(SoundsOfPages()).ToList();
        var sounds = Along(_route!, onTimeline);
        if (Mixdown.Loudness is not null)
        {
            var whole = _route == _whole ? sounds : Along(_whole!, onTimeline);
            sounds = Mixdown.Mastered(sounds, whole, _whole!.FrameCount / Fps);
        }

        IsMixing = false;
        return sounds;
    }

    private void CheckDucks()
    {
        foreach (var duck in AllTracks.Select(track => track.Mixing.Duck).OfType<Duck>())
        {
            story.Document.Budget.Check();
            if (duck.Under.Select(CheckName).OfType<string>().FirstOrDefault() is { } problem)
            {
                story.Document.Warn(duck.Place, problem);
            }
        }
    }

    private void CheckChains()
    {
        foreach (
            var track in AllTracks.Where(track => !track.IsSilent && track.File.Sound is { IsChained: true })
        )
        {
            story.Document.Warn(
                track.Source,
                $"{ClipLibrary.NameOf(track.Source.Text)} is several Ogg streams in a row, and not all of "
                    + "them will be heard. Export it as one, or give each part a track."
            );
        }
    }

    private List<HeardSound> Along(Route route, List<HeardSound> onTimeline)
    {
        var parts = route.Excerpts().ToList();

        // A scene's sound is heard wherever the route plays that scene, which may be twice or never.
        var routed =
            from heard in onTimeline
            from part in parts
            let excerpt = heard.Sound.Excerpt(part.Start / Fps, part.End / Fps, part.OutputStart / Fps)
            where excerpt is not null
            select heard with
            {
                Sound = excerpt,
            };
        var all = routed.Concat(SoundsOfStory(route)).Where(heard => heard.Sound.Start < heard.Sound.End);
        return Mixdown.Ducked([.. all], warns: route == _whole);
    }

    /// <summary>These play straight through, with the gain that they have in the whole story.</summary>
    private IEnumerable<HeardSound> SoundsOfStory(Route route)
    {
        foreach (var (_, track) in Tracks.All.Where(entry => entry.Scene is null))
        {
            var inWhole = new HeardSound(track.File, track.Until(_whole!.FrameCount / Fps), track);
            var seamless = LoopSeam.Closed(track.File, Heard(track, route.FrameCount), story.Document.Budget);
            var sound = _automation.Apply(track, seamless, route);
            yield return inWhole with
            {
                Sound = sound.Times(Mixdown.GainOf(inWhole)),
            };
        }

        if (Film?.Sound is not null)
        {
            var gain = Mixdown.GainOf(new HeardSound(Film, new Sound(0, _whole!.FrameCount / Fps)));
            yield return new HeardSound(Film, new Sound(0, route.FrameCount / Fps).Times(gain));
        }
    }

    private IEnumerable<HeardSound> SoundsOfScenes() =>
        from entry in Tracks.All
        where entry.Scene is not null
        let sound = Heard(entry.Track, times.EndOf(entry.Scene))
        select Shaped(new HeardSound(entry.Track.File, sound, entry.Track), entry.Scene);

    private IEnumerable<HeardSound> SoundsOfElements() =>
        from entry in _elements
        where !entry.Track.IsSilent
        from sound in SoundsOf(entry.Element, entry.Track, entry.Seeks)
        select Shaped(new HeardSound(entry.Track.File, sound, entry.Track), entry.Element);

    private IEnumerable<HeardSound> SoundsOfPages() => _settled.Select(one => Shaped(one.Heard, one.Scene));

    private IEnumerable<Sound> SoundsOf(IElement element, MediaTrack track, Channel? seeks)
    {
        if (seeks is null)
        {
            return [Heard(track, times.EndOf(element))];
        }

        var runs = SeekedSound.Of(seeks, times.StartOf(element), times.EndOf(element), Fps);
        return runs.Select(sound => sound with { Volume = track.Until(0).Volume });
    }

    /// <summary>
    /// Gives a sound on the timeline its own gain, its animations and its scene's cross-fades.
    /// </summary>
    private HeardSound Shaped(HeardSound heard, IElement? home)
    {
        var sound = LoopSeam.Closed(heard.File, heard.Sound, story.Document.Budget);
        sound = heard.Track is { } track ? _automation.Apply(track, sound, route: null) : sound;
        foreach (var fade in home is null ? [] : CrossFades)
        {
            story.Document.Budget.Check();
            sound = fade.Apply(sound, home!, times, Fps);
        }

        return heard with
        {
            Sound = sound.Times(Mixdown.GainOf(heard)),
        };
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
}
