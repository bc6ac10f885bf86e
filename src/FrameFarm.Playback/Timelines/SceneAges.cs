using AngleSharp.Dom;
using FrameFarm.Animation;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// How long the scene round an element has been on display, which its animated images play by.
/// </summary>
internal sealed class SceneAges(StoryTimeline timeline)
{
    /// <summary>
    /// A recording has it on an image that a script showed late, with the seconds that it waited.
    /// </summary>
    private const string DelayAttribute = "data-framefarm-since";

    private ILookup<IElement, Appearance> Appearances =>
        field ??= timeline.Appearances.ToLookup(appearance => appearance.Scene);

    /// <summary>In seconds. What is in no scene that is on display is as old as the story.</summary>
    public Func<IElement?, double> At(double frame) =>
        element => ((frame - StartOf(element, frame)) / timeline.Fps) - DelayOf(element);

    private int StartOf(IElement? element, double frame)
    {
        for (var around = element; around is not null; around = ParentOf(around))
        {
            var current = Appearances[around]
                .LastOrDefault(shown => shown.Start <= frame && frame < shown.End);
            if (current is not null)
            {
                return current.Start;
            }
        }

        return 0;
    }

    private static double DelayOf(IElement? element)
    {
        var seconds = element?.GetAttribute(DelayAttribute) is { } text ? JsNumber.ParseFloat(text) : 0;
        return double.IsFinite(seconds) ? seconds : 0;
    }

    private static IElement? ParentOf(IElement element) =>
        element.ParentElement ?? (element.Parent as IShadowRoot)?.Host;
}
