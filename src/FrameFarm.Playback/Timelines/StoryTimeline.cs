using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Playback.Pages;
using FrameFarm.Playback.Recordings;

namespace FrameFarm.Playback.Timelines;

/// <summary>The frames on which a scene is on display, its transitions included.</summary>
/// <param name="End">The frame after the last.</param>
internal sealed record Appearance(IElement Scene, string Display, int Start, int End);

/// <param name="End">The frame after the last.</param>
internal sealed record Interval(string Name, int Start, int End);

/// <summary>
/// A whole story as values over time. Every front end compiles to this, and compilers that share a story
/// learn of each other only through it.
/// </summary>
internal sealed class StoryTimeline(double fps)
{
    private readonly List<Channel> _channels = [];
    private readonly Dictionary<IElement, List<Channel>> _channelsOfElement = [];
    private readonly List<ClassSwitch> _classSwitches = [];

    public double Fps => fps;

    public int FrameCount { get; set; }

    /// <summary>Frames on which a scene or a transition starts, or has just ended.</summary>
    public SortedSet<int> Edges { get; } = [];

    /// <summary>
    /// The scenes that CSS would show all the time, and that must be hidden when it is not their turn.
    /// </summary>
    public List<IElement> HiddenScenes { get; } = [];

    public List<Appearance> Appearances { get; } = [];

    /// <summary>The outermost scenes, each from cut to cut.</summary>
    public List<Interval> Scenes { get; } = [];

    /// <summary>
    /// The ids that a route means by a name: several for a scene that is repeated, and none for one that is
    /// skipped.
    /// </summary>
    public Dictionary<string, List<string>> SceneNames { get; set; } = [];

    public List<Interval> Transitions { get; } = [];

    public IReadOnlyList<Channel> Channels => _channels;

    /// <summary>Targets that draw even if no channel moves them, such as a chart that stands still.</summary>
    public List<Target> Animators { get; } = [];

    /// <summary>Edits that come from no channel, each with the element that it is made to.</summary>
    public List<(IElement Element, Binding Binding)> Bindings { get; } = [];

    /// <summary>
    /// What a page's scripts did. It includes what CSS's animations did, so those are not worked out again.
    /// </summary>
    public RecordingPlayer? Recording { get; set; }

    public PlayedPages Pages { get; } = new();

    /// <summary>
    /// In the order of time, for CSS's transitions to start from. Their classes are among the channels too.
    /// </summary>
    public IReadOnlyList<ClassSwitch> ClassSwitches => _classSwitches;

    public StoryOutline Outline { get; set; } = StoryOutline.Empty;

    public void Add(Channel channel)
    {
        _channels.Add(channel);
        var element = channel.Target.Element;
        if (!_channelsOfElement.TryGetValue(element, out var channels))
        {
            channels = [];
            _channelsOfElement[element] = channels;
        }

        channels.Add(channel);
    }

    public void AddRange(IEnumerable<Channel> channels)
    {
        foreach (var channel in channels)
        {
            Add(channel);
        }
    }

    /// <summary>Adds it after all that are not later, and gives its index.</summary>
    public int Add(ClassSwitch change)
    {
        var index = _classSwitches.FindLastIndex(earlier => earlier.Seconds <= change.Seconds) + 1;
        _classSwitches.Insert(index, change);
        return index;
    }

    public void ReplaceChannels(IEnumerable<Channel> channels)
    {
        var kept = channels.ToList();
        _channels.Clear();
        _channelsOfElement.Clear();
        AddRange(kept);
    }

    public IReadOnlyList<Channel> ChannelsOf(IElement element) =>
        _channelsOfElement.GetValueOrDefault(element) ?? [];

    /// <summary>
    /// The last value that another compiler has given to the same property of the same element, up to an
    /// instant. An animation that names no start carries on from it, unless its own channel has written
    /// since.
    /// </summary>
    public Sample? LastWriteOfOthers(Channel own, double frame)
    {
        Sample? latest = null;
        foreach (var other in ChannelsOf(own.Target.Element))
        {
            if (other.Target == own.Target || !SetSameProperty(own, other))
            {
                continue;
            }

            other.Refresh();
            var sample = other.At(frame);
            if (latest is null || sample?.Moment.Rank > latest.Value.Moment.Rank)
            {
                latest = sample;
            }
        }

        return latest;
    }

    private static bool SetSameProperty(Channel one, Channel other) =>
        one.Target.SharedName(one.Property) is { } name && name == other.Target.SharedName(other.Property);
}
