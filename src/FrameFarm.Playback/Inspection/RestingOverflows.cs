using AngleSharp.Dom;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Playback.Inspection;

/// <summary>
/// Watches a story's text over sample frames, to tell text that is stuck from text that passes.
/// </summary>
internal sealed class RestingOverflows(StoryPlayer player)
{
    private const double SamplesPerSecond = 8;

    private readonly OrderedDictionary<(IElement Element, int Part), TextWatch> _watches = [];
    private int _lastFrame = -1;

    /// <summary>
    /// The frames to look at, in order. Those round each cut find what a short scene shows.
    /// </summary>
    public IEnumerable<int> Frames
    {
        get
        {
            var count = player.Route.FrameCount;
            var stride = Math.Max(1, (int)(player.Timeline.Fps / SamplesPerSecond));
            var regular = Enumerable.Range(0, (count + stride - 1) / stride).Select(index => index * stride);
            var atCuts = player.Route.Edges.Append(count).SelectMany(cut => new[] { cut - 3, cut - 1, cut });
            return regular.Union(atCuts).Where(frame => frame >= 0 && frame < count).Order();
        }
    }

    public void LookAt(int frame)
    {
        player.Document.Clips.Tick();
        player.Show(frame);
        foreach (var ofElement in player.Document.Page.SightText().GroupBy(sighting => sighting.Source))
        {
            foreach (var (part, sighting) in ofElement.Index())
            {
                var key = (ofElement.Key, part);
                _watches.TryAdd(key, new TextWatch(player.Timeline.Fps));
                _watches[key].See(sighting, frame, _lastFrame);
            }
        }

        _lastFrame = frame;
    }

    /// <summary>The worst of each element's, in the order of time. Call it after the last frame.</summary>
    public IEnumerable<RestingOverflow> Finish() =>
        from overflow in _watches.Values.Select(watch => watch.Finish()).OfType<RestingOverflow>()
        group overflow by overflow.Sighting.Element into ofElement
        let worst = ofElement.MaxBy(each => each.Sighting.Spill!.Pixels)
        orderby worst.Frame
        select worst;
}
