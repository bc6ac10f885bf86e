using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Motion;
using FrameFarm.Html.Style;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Chromium.Snapshots;

/// <summary>
/// How far all that moves has got, at the frame that a player shows, in terms that a browser can hold.
/// </summary>
internal sealed class SnapshotMotion
{
    private readonly Page _page;
    private readonly ILookup<IElement, Edit> _edits;
    private readonly ILookup<IElement, HeldAnimation> _animations;
    private readonly Dictionary<IElement, double> _ages = [];
    private readonly Dictionary<IElement, int> _movedByBrowser;

    public SnapshotMotion(StoryPlayer player, int frame)
    {
        var page = player.Document.Page;
        _page = page;
        var instant = player.Route.TimelineFrameOf(frame);
        _movedByBrowser = player.Timeline.Pages.MovedByBrowser;
        _edits = page.Edits.ToLookup(edit => edit.Element);
        _animations = (player.CssMotion?.AnimationsAt(instant) ?? []).ToLookup(
            held => held.Animation.Element,
            held => new HeldAnimation(NameOf(held.Animation.Pseudo), held.Animation.Name, held.Seconds)
        );

        var fps = player.Timeline.Fps;
        _ages[page.Document.DocumentElement] = instant / fps;
        foreach (var (scene, _, start, end) in player.Timeline.Appearances)
        {
            if (start <= instant && instant < end)
            {
                _ages[scene] = (instant - start) / fps;
            }
        }
    }

    /// <summary>
    /// Changes of attributes and content are left out, since the document has those already.
    /// </summary>
    public SnapshotNode AddTo(SnapshotNode node, IElement element)
    {
        var styles = _edits[element].Where(edit => edit.Kind == EditKind.Style);
        var samples = _edits[element].Select(edit => edit.Sample).OfType<EffectSample>().ToList();

        // A pseudo-element has no inline style, so its fitted values are held as an animation's are.
        var fitted = _page.FittedValues(element).ToLookup(value => value.Pseudo == PseudoElement.None);
        var ofPseudos = fitted[false]
            .Select(held => new HeldMix(
                NameOf(held.Pseudo),
                held.Property,
                held.Value,
                held.Value,
                Share: 0
            ));
        return node with
        {
            Styles = AnyOf(styles.Select(edit => KeyValuePair.Create(edit.Name, edit.Value))),
            Fitted = AnyOf(fitted[true].Select(own => KeyValuePair.Create(own.Property, own.Value))),
            Animations = AnyOf(_animations[element]),
            Mixes = AnyOf(MixesOf(samples).Concat(ofPseudos)),
            IsRecorded = _movedByBrowser.ContainsKey(element) ? true : null,
            Age = _ages.TryGetValue(element, out var age) ? age : null,
        };
    }

    private static List<T>? AnyOf<T>(IEnumerable<T> items) => items.ToList() is [_, ..] list ? list : null;

    private static string NameOf(PseudoElement pseudo) =>
        pseudo == PseudoElement.None ? "" : $"::{ValueWriter.Write(pseudo)}";

    /// <summary>
    /// The transitions, and the values that a recording holds. An animation hides a transition.
    /// </summary>
    private IEnumerable<HeldMix> MixesOf(List<EffectSample> samples)
    {
        var animated = samples
            .Where(sample => sample.Effect is KeyframeEffect)
            .SelectMany(sample => sample.Effect.Tracks.Select(track => (sample.Pseudo, track.Property)))
            .ToHashSet();
        return from sample in samples
            from track in sample.Effect.Tracks
            where !animated.Contains((sample.Pseudo, track.Property))
            select MixOf(sample, track);
    }

    private HeldMix MixOf(EffectSample sample, PropertyTrack track)
    {
        var pseudo = NameOf(sample.Pseudo);
        var (from, to) = (track.Stops[0].Value!, track.Stops[^1].Value!);
        if (from is Declaration { Written: var held })
        {
            return new HeldMix(pseudo, held.Name, held.Value.ToCss(), held.Value.ToCss(), Share: 0);
        }

        var (longhand, custom) = track.Property;
        var zoom = (sample.Effect as TransitionEffect)?.Zoom ?? 1;
        return new HeldMix(pseudo, longhand?.Name ?? custom!, TextOf(from), TextOf(to), sample.Progress);

        string TextOf(object value) =>
            longhand is null
                ? value.ToString()!
                : Zooming.Undo(longhand.Kind.Write(value), zoom, _page.Budget);
    }
}
