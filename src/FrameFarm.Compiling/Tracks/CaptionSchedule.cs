using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Captions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Places a story's captions in time: those that elements show, and those that become subtitle tracks.
/// </summary>
internal sealed class CaptionSchedule(StoryBuilder story, SceneTimes scenes)
{
    private const string SubtitlesAttribute = "data-subtitles";

    private readonly OrderedDictionary<IElement, MediaTrack> _playing = [];

    /// <summary>At their times on the timeline.</summary>
    private readonly List<SubtitleTrack> _subtitles = [];

    private StoryDocument Document => story.Document;

    private double Fps => story.Evaluator.Fps;

    /// <summary>Whether a clip or a sound plays by itself, so that captions can keep time with it.</summary>
    public bool IsPlaying(IElement media) => _playing.ContainsKey(media);

    /// <summary>Adds a track whose times on the timeline are known already.</summary>
    public void AddSubtitles(SubtitleTrack track) => _subtitles.Add(track);

    /// <param name="played">The elements that the story plays, or whose time it animates.</param>
    public void Finish(IReadOnlyDictionary<IElement, MediaTrack> played)
    {
        foreach (var (media, track) in played)
        {
            if (
                !story
                    .Timeline.ChannelsOf(media)
                    .Any(channel => channel.Property == ElementTarget.CurrentTime)
            )
            {
                _playing[media] = track;
            }
        }

        foreach (var element in Document.Root.QuerySelectorAll($"[{CaptionTrack.Attribute}]"))
        {
            AddElement(element);
        }

        foreach (var media in _playing.Keys)
        {
            AddTracksOf(media);
        }
    }

    /// <summary>
    /// The output's tracks, or null if it has none. Those of one language and label are one, so that each
    /// scene may have its own file.
    /// </summary>
    public List<SubtitleTrack>? Subtitles(Route route)
    {
        var stretches = route
            .Excerpts()
            .Select(part => (part.Start / Fps, part.End / Fps, part.OutputStart / Fps));
        var tracks =
            from part in _subtitles
            group part by (part.Language, part.Label) into parts
            let cues = CueSubtitles.OneAtATime([.. parts.SelectMany(part => part.Cues)], Document.Budget)
            let whole = parts.First() with
            {
                IsDefault = parts.Any(part => part.IsDefault),
                Cues = cues,
            }
            select whole.Excerpts(stretches);
        return _subtitles.Count > 0 ? [.. tracks] : null;
    }

    private void AddElement(IElement element)
    {
        var origin = scenes.OriginOf(element);
        var shift = Attribute(element, "data-start") is { } start ? Times.Signed(start, story) : 0;
        var clock = Attribute(element, "data-follow") is { } id ? ClockOf(Followed(id)) : null;
        var track = new CaptionTrack(element, Attribute(element, CaptionTrack.Attribute)!, story)
        {
            Clock = cues => clock is null ? Shifted(cues, origin + shift) : Shifted(clock(cues), shift),
        };
        story.Timeline.Bindings.Add((element, track.ShowIn(element, scenes.EndOf(element))));
        if (element.HasAttribute(SubtitlesAttribute))
        {
            AddInScene(element, track.AsSubtitles(SubtitlesAttribute, prefix: "data-"));
        }
    }

    /// <summary>
    /// As in a browser, the first default track is shown, and the viewer may choose any other.
    /// </summary>
    private void AddTracksOf(IElement media)
    {
        var canShow = media.LocalName == "video";
        foreach (var element in media.Children.Where(child => child.LocalName == "track"))
        {
            if (ReadTrack(element, media) is not { } track)
            {
                continue;
            }

            if (canShow && element.HasAttribute("default"))
            {
                canShow = false;
                var host = TrackOverlay.Over(media, track.Source, story);
                story.Timeline.Bindings.Add((host, track.ShowIn(host, scenes.EndOf(media))));
            }
            else
            {
                AddInScene(element, track.AsSubtitles("srclang", prefix: ""));
            }
        }
    }

    /// <summary>Null, with a warning, for a track that gives no captions.</summary>
    private CaptionTrack? ReadTrack(IElement track, IElement media)
    {
        if (
            Attribute(track, "kind") is { } kind
            && kind.Text.ToLowerInvariant() is not ("subtitles" or "captions")
        )
        {
            var mend = kind.Text == "chapters" ? " A marker step starts a chapter." : "";
            Document.Warn(kind, $"Only tracks of subtitles and captions are used.{mend}");
            return null;
        }

        if (Attribute(track, "src") is not { } src || string.IsNullOrWhiteSpace(src.Text))
        {
            Document.Warn(track, "This names no file, so it has no cues. Give it a src.");
            return null;
        }

        var clock = ClockOf(media);
        try
        {
            return new CaptionTrack(track, src, story) { Clock = clock };
        }
        catch (StoryException problem)
        {
            // A browser plays on without the track. So must a bundle from before tracks were read.
            var diagnostic = problem.Diagnostic;
            var where = diagnostic.Line > 0 ? $"Line {diagnostic.Line}: " : "";
            Document.Warn(src, $"The track is left out. {where}{diagnostic.Message}");
            return null;
        }
    }

    private IElement Followed(Datum id)
    {
        var name = id.Text.TrimStart('#');
        return _playing.Keys.FirstOrDefault(media => media.Id == name)
            ?? throw id.Error(
                $"No <video> or <audio> that plays by itself has the id \"{name}\". Name one that does."
            );
    }

    /// <summary>Takes cues from the times in an element's file to those at which it plays them.</summary>
    private Func<List<Cue>, IEnumerable<Cue>> ClockOf(IElement media)
    {
        var track = _playing[media];
        var play = track.Until(scenes.EndOf(media) / Fps);
        var trimEnd = play.TrimEnd ?? track.File.Sound!.Duration;
        var period = (trimEnd - play.TrimStart) / play.Rate;
        return Played;

        IEnumerable<Cue> Played(List<Cue> cues)
        {
            var kept = cues.FindAll(cue => cue.End > play.TrimStart && cue.Start < trimEnd);
            var passes = play.Loops && kept.Count > 0 ? Math.Ceiling((play.End - play.Start) / period) : 1;
            for (var pass = 0; pass < passes; pass++)
            {
                var start = play.Start + (pass * period);
                var end = Math.Min(start + period, play.End);
                foreach (var cue in kept)
                {
                    Document.Budget.Check();
                    var moved = cue.Retimed(time => start + ((time - play.TrimStart) / play.Rate));
                    yield return moved with
                    {
                        Start = Math.Max(moved.Start, start),
                        End = Math.Min(moved.End, end),
                    };
                }
            }
        }
    }

    private static IEnumerable<Cue> Shifted(IEnumerable<Cue> cues, double seconds) =>
        cues.Select(cue => cue.Retimed(time => time + seconds));

    private void AddInScene(IElement element, SubtitleTrack track)
    {
        var start = scenes.StartOf(element) / Fps;
        _subtitles.Add(track.Excerpts([(start, scenes.EndOf(element) / Fps, start)]));
    }

    private Datum? Attribute(IElement element, string name) => Document.Clips.Attribute(element, name);
}
