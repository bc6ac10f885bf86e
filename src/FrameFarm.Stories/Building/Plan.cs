using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Stories.Scores;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>The frames on which a scene is on display, its transitions included.</summary>
/// <param name="End">The frame after the last.</param>
internal sealed record Appearance(IElement Scene, string Display, int Start, int End);

/// <summary>
/// A whole story as values over frames, before they are bound to the document. Frames count from the story's
/// start.
/// </summary>
internal sealed class Plan(int frameCount)
{
    public int FrameCount => frameCount;

    /// <summary>Frames on which a scene or a transition starts, or has just ended.</summary>
    public SortedSet<int> Edges { get; } = [];

    /// <summary>
    /// The scenes that CSS would show all the time, and that must be hidden when it is not their turn.
    /// </summary>
    public List<IElement> Hidden { get; } = [];

    public List<Appearance> Appearances { get; } = [];

    /// <summary>The outermost scenes, each from cut to cut.</summary>
    public List<Stretch> Scenes { get; } = [];

    public List<Stretch> Transitions { get; } = [];

    public List<Channel> Channels { get; } = [];

    /// <summary>Edits that come from no channel, each with the element that it is made to.</summary>
    public List<(IElement Element, Binding Binding)> Bindings { get; } = [];

    /// <summary>
    /// The acts at their exact times, for CSS to start from. Their classes are among the channels too.
    /// </summary>
    public List<ClassSwitch> Acts { get; } = [];

    public StoryOutline Outline { get; set; } = StoryOutline.Empty;
}
