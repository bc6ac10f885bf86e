using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Elements;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// The tracks in the <c>audio</c> fields of a story and its scenes. Steps move elements, so a track with an
/// <c>id</c> gets an audio element outside the document that stands for it.
/// </summary>
internal sealed class AudioTracks(StoryBuilder story, SceneTimes times)
{
    private readonly List<(IElement? Scene, MediaTrack Track)> _tracks = [];
    private readonly OrderedDictionary<IElement, IElement?> _scenesOfStandIns = [];

    /// <summary>The scene is null for the story's own.</summary>
    public IReadOnlyList<(IElement? Scene, MediaTrack Track)> All => _tracks;

    /// <summary>Also those of the tracks that are left out for want of a file.</summary>
    public IEnumerable<string> Ids => _scenesOfStandIns.Keys.Select(element => element.Id!);

    /// <param name="scene">
    /// Null for the story's own tracks, which play straight through whatever route it takes.
    /// </param>
    public void Add(Datum? tracks, IElement? scene)
    {
        foreach (var track in tracks is null ? [] : story.Evaluator.Unfold(tracks).OneOrMany)
        {
            Add(track.IsObject ? track : null, track, scene);
        }
    }

    /// <summary>What stands for the tracks that a step of a scene means by <c>id</c> or <c>#id</c>.</summary>
    public IReadOnlyList<IElement> Find(string selector, IElement scene)
    {
        var named = _scenesOfStandIns.Where(entry => MediaTrack.IsIdOf(entry.Key, selector)).ToList();
        var near = named.FindAll(entry =>
            entry.Value is { } own && (own.Contains(scene) || scene.Contains(own))
        );
        var found = near.Count > 0 ? near : named.Where(entry => entry.Value is null);
        return [.. found.Select(entry => entry.Key)];
    }

    public bool StandsForTrack(IElement element) => _scenesOfStandIns.ContainsKey(element);

    /// <param name="fields">Null for a track that is just the name of its file.</param>
    private void Add(Datum? fields, Datum place, IElement? scene)
    {
        fields?.AllowOnly(MediaTrack.Fields, "an audio track");
        var standIn = fields?["id"] is { } id ? NewStandIn(story.Evaluator.Text(id), scene) : null;
        var src = story.Evaluator.Settle(fields?.Required("src") ?? place);
        if (src is { State: TextState.Settled, Content: "" })
        {
            // The variable of an optional sound is empty.
            return;
        }

        var track = new MediaTrack(src, name => fields?[name], times.OriginOf(scene), isClip: false, story)
        {
            Element = standIn,
        };
        standIn?.SetAttribute(ElementTarget.Volume[1..], JsNumber.Format(track.Volume));
        standIn?.SetAttribute(ElementTarget.Pan[1..], JsNumber.Format(track.Mixing.Pan));
        _tracks.Add((scene, track));
    }

    private IElement NewStandIn(string id, IElement? scene)
    {
        var element = story.Document.Page.Document.CreateElement("audio");
        element.Id = id;
        _scenesOfStandIns[element] = scene;
        return element;
    }
}
