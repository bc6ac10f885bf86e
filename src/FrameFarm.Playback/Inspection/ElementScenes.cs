using AngleSharp.Dom;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Inspection;

/// <summary>Tells which of a story's outermost scenes an element is in.</summary>
internal sealed class ElementScenes
{
    private readonly Dictionary<IElement, string> _names = [];

    public ElementScenes(StoryTimeline timeline)
    {
        var ids = timeline.Outline.Scenes;
        All =
        [
            .. timeline.Scenes.Select(
                (scene, index) => scene with { Name = ids.ElementAtOrDefault(index)?.Id ?? scene.Name }
            ),
        ];
        foreach (var (element, _, start, end) in timeline.Appearances)
        {
            // Its transitions reach into the scenes before and after.
            if (All.MaxBy(scene => Math.Min(end, scene.End) - Math.Max(start, scene.Start)) is { } own)
            {
                _names.TryAdd(element, own.Name);
            }
        }
    }

    /// <summary>On the timeline, under the names that a route knows them by.</summary>
    public List<Interval> All { get; }

    /// <summary>Null for one that is in no scene, such as one on the stage.</summary>
    public string? Of(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .Select(_names.GetValueOrDefault)
            .LastOrDefault(name => name is not null);
}
