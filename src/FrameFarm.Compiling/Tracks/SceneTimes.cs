using AngleSharp.Dom;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>When the scenes round an element start and end.</summary>
internal sealed class SceneTimes(StoryTimeline timeline)
{
    private readonly Dictionary<IElement, double> _origins = [];
    private Dictionary<IElement, Appearance> _appearances = [];

    /// <summary>Without this, a scene starts on the frame on which it appears.</summary>
    public void BeginScene(IElement scene, double origin) => _origins[scene] = origin;

    /// <summary>Call it once all scenes are placed.</summary>
    public void Settle() =>
        _appearances = timeline.Appearances.DistinctBy(one => one.Scene).ToDictionary(one => one.Scene);

    /// <summary>The first frame on which an element is on display.</summary>
    public int StartOf(IElement element) =>
        ScenesAround(element).Select(scene => scene.Start).Append(0).Max();

    /// <summary>The frame after the last on which an element is on display.</summary>
    public int EndOf(IElement element) =>
        ScenesAround(element).Select(scene => scene.End).Append(timeline.FrameCount).Min();

    /// <summary>When the innermost scene round an element starts, in seconds.</summary>
    public double OriginOf(IElement? element)
    {
        for (; element is not null; element = element.ParentElement)
        {
            if (_origins.TryGetValue(element, out var origin))
            {
                return origin;
            }

            if (_appearances.TryGetValue(element, out var appearance))
            {
                return appearance.Start / timeline.Fps;
            }
        }

        return 0;
    }

    private IEnumerable<Appearance> ScenesAround(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .Select(_appearances.GetValueOrDefault)
            .OfType<Appearance>();
}
