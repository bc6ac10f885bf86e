using AngleSharp.Dom;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// How long the scene round an element has been on display, which its animated images play by.
/// </summary>
internal sealed class SceneAges(StoryTimeline timeline)
{
    private ILookup<IElement, Appearance> Appearances =>
        field ??= timeline.Appearances.ToLookup(appearance => appearance.Scene);

    /// <summary>In seconds. What is in no scene that is on display is as old as the story.</summary>
    public Func<IElement?, double> At(double frame) =>
        element => (frame - StartOf(element, frame)) / timeline.Fps;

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

    private static IElement? ParentOf(IElement element) =>
        element.ParentElement ?? (element.Parent as IShadowRoot)?.Host;
}
