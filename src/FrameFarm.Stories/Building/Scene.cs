using AngleSharp.Dom;
using FrameFarm.Limits;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Stories.Building;

/// <summary>How a scene gives way to the next.</summary>
internal sealed record Exit(Transition Transition, int Frames, Datum Place)
{
    /// <summary>Half of it plays before the cut.</summary>
    public int FirstFrame(int cut) => cut - ((Frames + 1) / 2);
}

/// <summary>
/// A scene that is being built. Its frames count from its own start, which is known only when the story is
/// whole.
/// </summary>
/// <param name="ownDisplay">The <c>display</c> that the story's CSS gives it.</param>
internal sealed class Scene(IElement element, string ownDisplay)
{
    private readonly OrderedDictionary<(Target, string), Lane> _lanes = [];

    public IElement Element => element;

    public bool IsHiddenByCss => ownDisplay == "none";

    /// <summary>The <c>display</c> that shows it.</summary>
    public string Display => IsHiddenByCss ? "block" : ownDisplay;

    /// <summary>Where the next batch starts.</summary>
    public int Cursor { get; set; }

    /// <summary>Where a position with no sign counts from: later than 0 inside a nested scene.</summary>
    public int Origin { get; set; }

    /// <summary>
    /// Finds what a selector names, where that is not simply what matches inside the scene.
    /// </summary>
    public Func<Datum, IReadOnlyList<IElement>>? Finder { get; set; }

    /// <summary>
    /// Tells a lane what it must start from when something other than its own animations has set its
    /// property.
    /// </summary>
    public Action<Lane, int>? CatchUp { get; set; }

    public int FrameCount { get; private set; }

    public Exit? Exit { get; set; }

    public IEnumerable<Channel> Channels => _lanes.Values.Select(lane => lane.Channel);

    public Lane LaneOf(Target target, string property) =>
        _lanes.TryGetValue((target, property), out var lane)
            ? lane
            : _lanes[(target, property)] = new Lane(new Channel(target, property));

    /// <summary>Makes the scene at least this long.</summary>
    public int ExtendTo(long frames, Datum place)
    {
        place.Check(Limit.FrameCount, frames);
        Ambient.Budget.Check();
        FrameCount = Math.Max(FrameCount, (int)frames);
        return (int)frames;
    }
}
