using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Compiling.Scenes;

/// <summary>How a scene gives way to the next.</summary>
internal sealed record SceneExit(Transition Transition, int Frames, Datum Place)
{
    /// <summary>Half of it plays before the cut.</summary>
    public int FirstFrame(int cut) => cut - ((Frames + 1) / 2);
}

/// <summary>An outermost scene that is being built.</summary>
/// <param name="ownDisplay">The <c>display</c> that the story's CSS gives it.</param>
internal sealed class SceneDraft(IElement element, string ownDisplay, Budget budget)
{
    public IElement Element => element;

    public bool IsHiddenByCss => ownDisplay == "none";

    /// <summary>The <c>display</c> that shows it.</summary>
    public string Display => IsHiddenByCss ? "block" : ownDisplay;

    /// <summary>
    /// Its place on the timeline. Null while the scenes before it may still grow, as they may in a script:
    /// its channels then wait in <see cref="Unplaced"/>.
    /// </summary>
    public int? FirstFrame { get; init; }

    /// <summary>Channels of stepped segments, whose frames count from the start of the scene.</summary>
    public List<Channel> Unplaced { get; } = [];

    /// <summary>The frame of the scene on which the next animation starts, unless it names another.</summary>
    public int Cursor { get; set; }

    public int FrameCount { get; private set; }

    public SceneExit? Exit { get; set; }

    /// <summary>Makes the scene at least this long.</summary>
    public int ExtendTo(long frames, Datum place)
    {
        place.Check(budget.Limits, Limit.FrameCount, frames);
        budget.Check();
        FrameCount = Math.Max(FrameCount, (int)frames);
        return (int)frames;
    }
}
