using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Playing;

/// <summary>
/// Which frame of the timeline each frame of the output shows. A route only picks frames from the one
/// timeline, so a scene starts from the same state however it is reached, and branches cost nothing to
/// compile.
/// </summary>
internal sealed class Route
{
    private static readonly NamedPlace Option = new("--route");

    private readonly StoryTimeline _timeline;

    /// <summary>The frame of the output on which each leg starts.</summary>
    private readonly List<int> _starts = [];
    private readonly List<RouteLeg> _legs = [];
    private readonly List<OutlineScene> _scenes = [];
    private readonly List<OutlineMarker> _markers = [];
    private readonly SortedSet<int> _edges = [];

    /// <param name="sceneIds">The scenes to play, or null for all in their order.</param>
    /// <param name="seconds">Cuts the story short, or holds its last frame.</param>
    public Route(StoryTimeline timeline, IReadOnlyList<string>? sceneIds, double? seconds, LimitSet limits)
    {
        _timeline = timeline;
        if (sceneIds is null)
        {
            Play(0, timeline.FrameCount);
        }
        else
        {
            Follow(sceneIds, limits);
        }

        if (seconds is not null)
        {
            Add((int)TimelineFrameOf(FrameCount - 1), pace: 0, frames: 0);
            FrameCount = Math.Max(1, FrameTime.FrameAt(seconds.Value, timeline.Fps));
        }
    }

    public int FrameCount { get; private set; }

    public IReadOnlyList<int> Edges => [.. _edges.Where(edge => edge > 0 && edge < FrameCount)];

    public StoryOutline Outline
    {
        get
        {
            var scenes = _scenes.Where(scene => scene.Start < FrameCount).Select(CutShort);
            return new StoryOutline([.. scenes], _markers.FindAll(marker => marker.Frame <= FrameCount));
        }
    }

    /// <param name="frame">An instant of the output, which need not be a whole frame.</param>
    public double TimelineFrameOf(double frame)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, FrameCount);
        var index = _starts.LastAtOrBefore((int)frame);
        var leg = _legs[index];
        var played = frame - _starts[index];

        // A jump between scenes skims over whole frames.
        return leg.First + (leg.Pace == 1 ? played : (int)(played * leg.Pace));
    }

    /// <summary>The parts of the timeline that are played at their own pace.</summary>
    public IEnumerable<Excerpt> Excerpts()
    {
        foreach (var (index, leg) in _legs.Index())
        {
            var start = _starts[index];
            var end = index + 1 < _starts.Count ? Math.Min(_starts[index + 1], FrameCount) : FrameCount;
            if (leg.Pace == 1 && start < FrameCount)
            {
                yield return new Excerpt(leg.First, leg.First + end - start, start);
            }
        }
    }

    /// <summary>
    /// Where the output plays some frames of the timeline, or part of them, at their own pace.
    /// </summary>
    public IEnumerable<Interval> Showings(Interval frames)
    {
        foreach (var excerpt in Excerpts())
        {
            var shift = excerpt.OutputStart - excerpt.Start;
            var start = Math.Max(frames.Start, excerpt.Start);
            var end = Math.Min(frames.End, excerpt.End);
            if (start < end)
            {
                yield return frames with
                {
                    Start = start + shift,
                    End = end + shift,
                };
            }
        }
    }

    private static OutlineScene Shifted(OutlineScene scene, int frames) =>
        scene with
        {
            Start = scene.Start + frames,
            WaitStart = scene.WaitStart + frames,
            End = scene.End + frames,
        };

    private OutlineScene CutShort(OutlineScene scene) =>
        scene with
        {
            WaitStart = Math.Min(scene.WaitStart, FrameCount),
            End = Math.Min(scene.End, FrameCount),
        };

    private void Follow(IReadOnlyList<string> names, LimitSet limits)
    {
        var ids = names.SelectMany(name => _timeline.SceneNames.GetValueOrDefault(name) ?? [name]).ToList();
        if (ids.Count == 0 && names.Count > 0)
        {
            throw Option.Error("Every scene of the route is skipped. Add one that is always there.");
        }

        int? reached = null;
        foreach (var (index, id) in ids.DefaultIfEmpty("").Index())
        {
            var scene = FindScene(id);
            if (reached is { } from && from != scene.Start)
            {
                Jump(from, scene.Start);
            }

            var isLast = index == ids.Count - 1;
            Play(scene.Start, isLast ? EndBeforeExit(scene) : scene.End);
            reached = scene.End;
            if (FrameCount > limits[Limit.FrameCount])
            {
                throw Option.Error(limits.Refusal(Limit.FrameCount, FrameCount).Message);
            }
        }
    }

    private OutlineScene FindScene(string id)
    {
        var scenes = _timeline.Outline.Scenes;
        if (scenes.FirstOrDefault(scene => scene.Id == id) is { } found)
        {
            return found;
        }

        var mend = Spelling.Suggest(id, scenes.Select(scene => scene.Id));
        throw Option.Error($"The story has no scene \"{id}\". {mend}");
    }

    /// <summary>Runs through the frames in between, forwards or backwards, in a second at most.</summary>
    private void Jump(int from, int to)
    {
        var distance = to - from;
        var frames = Math.Min(Math.Abs(distance), Math.Max(1, (int)_timeline.Fps));
        Add(distance > 0 ? from : from - 1, (double)distance / frames, frames);
    }

    /// <summary>
    /// A route's last scene gives way to no other, so it stops short of its transition into the next in the
    /// file.
    /// </summary>
    private int EndBeforeExit(OutlineScene scene)
    {
        var exit = _timeline.Transitions.FindLast(transition =>
            transition.Start >= scene.Start && transition.Start < scene.End && transition.End >= scene.End
        );
        var hasNext = scene.End < _timeline.FrameCount;
        return hasNext && exit is not null ? Math.Max(exit.Start, scene.Start + 1) : scene.End;
    }

    /// <summary>
    /// The cut in the middle of a transition changes nothing in the picture, and a range costs an encoder's
    /// start.
    /// </summary>
    private bool IsOutsideTransitions(int edge) =>
        !_timeline.Transitions.Exists(transition => transition.Start < edge && edge < transition.End);

    private void Play(int start, int end)
    {
        var shift = FrameCount - start;
        var edges = _timeline.Edges.GetViewBetween(start, end).Where(IsOutsideTransitions);
        _edges.UnionWith(edges.Select(edge => edge + shift));

        var scenes = _timeline.Outline.Scenes.Where(scene => scene.Start >= start && scene.Start < end);
        _scenes.AddRange(scenes.Select(scene => Shifted(scene, shift)));

        // A marker at the very end belongs to the last scene.
        var isEnd = end == _timeline.FrameCount;
        var markers = _timeline.Outline.Markers.Where(marker =>
            marker.Frame >= start && (marker.Frame < end || isEnd)
        );
        _markers.AddRange(markers.Select(marker => marker with { Frame = marker.Frame + shift }));

        Add(start, pace: 1, end - start);
    }

    private void Add(int first, double pace, int frames)
    {
        _starts.Add(FrameCount);
        _legs.Add(new RouteLeg(first, pace));
        _edges.Add(FrameCount);
        FrameCount += frames;
    }

    /// <param name="First">The frame of the timeline that it starts from.</param>
    /// <param name="Pace">Frames of the timeline to a frame of the output.</param>
    private readonly record struct RouteLeg(int First, double Pace);
}

/// <summary>Some frames of the timeline, and the frame of the output on which they start to play.</summary>
/// <param name="End">The frame after the last.</param>
internal readonly record struct Excerpt(int Start, int End, int OutputStart);
