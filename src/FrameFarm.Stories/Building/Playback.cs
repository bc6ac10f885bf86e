using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Building;

/// <summary>
/// Which frame of the plan each frame of the output shows. A route only picks frames from the one plan, so a
/// scene starts from the same state however it is reached, and branches cost nothing to compile.
/// </summary>
internal sealed class Playback
{
    private readonly List<int> _starts = [];
    private readonly List<(int First, double Pace)> _runs = [];
    private readonly List<OutlineScene> _scenes = [];
    private readonly List<OutlineMarker> _markers = [];
    private readonly SortedSet<int> _edges = [];
    private readonly Plan _plan;

    private Playback(Plan plan) => _plan = plan;

    public int FrameCount { get; private set; }

    public IReadOnlyList<int> Edges => [.. _edges.Where(edge => edge > 0 && edge < FrameCount)];

    public StoryOutline Outline =>
        new(
            [
                .. _scenes
                    .Where(scene => scene.Start < FrameCount)
                    .Select(scene =>
                        scene with
                        {
                            WaitStart = Math.Min(scene.WaitStart, FrameCount),
                            End = Math.Min(scene.End, FrameCount),
                        }
                    ),
            ],
            _markers.FindAll(marker => marker.Frame <= FrameCount)
        );

    public static Playback Of(Plan plan, Setting setting, double fps)
    {
        var playback = new Playback(plan);
        if (setting.Route is { } route)
        {
            playback.Follow(route, mostJumpFrames: Math.Max(1, (int)fps));
        }
        else
        {
            playback.Play(0, plan.FrameCount);
        }

        if (setting.Duration is { } seconds)
        {
            playback.Add(playback.PlanFrameOf(playback.FrameCount - 1), pace: 0, frames: 0);
            playback.FrameCount = Math.Max(1, FrameTime.FrameAt(seconds, fps));
        }

        return playback;
    }

    public int PlanFrameOf(int frame)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, FrameCount);
        var run = _starts.LastAtOrBefore(frame);
        return _runs[run].First + (int)((frame - _starts[run]) * _runs[run].Pace);
    }

    /// <summary>Where the output plays some frames of the plan, or part of them, at their own pace.</summary>
    public IEnumerable<(int Start, int End)> Showings(int start, int end) =>
        from run in _runs.Index()
        where run.Item.Pace == 1
        let shift = _starts[run.Index] - run.Item.First
        let runEnd = run.Index + 1 < _starts.Count ? Math.Min(_starts[run.Index + 1], FrameCount) : FrameCount
        select (
            Start: Math.Max(start + shift, _starts[run.Index]),
            End: Math.Min(end + shift, runEnd)
        ) into shown
        where shown.Start < shown.End
        select shown;

    /// <summary>
    /// The parts of the plan that are played at their own pace: where each starts in the output and in the
    /// plan.
    /// </summary>
    public IEnumerable<(int Start, int First, int Count)> Stretches() =>
        _starts
            .Zip(_starts.Skip(1).Append(FrameCount), _runs)
            .Where(run => run.Third.Pace == 1 && run.First < FrameCount)
            .Select(run => (run.First, run.Third.First, Math.Min(run.Second, FrameCount) - run.First));

    private void Follow(IReadOnlyList<string> route, int mostJumpFrames)
    {
        var place = new Datum(null, "--route");
        var scenes = _plan.Outline.Scenes;
        int? reached = null;
        foreach (var (index, id) in route.DefaultIfEmpty("").Index())
        {
            var scene = scenes.FirstOrDefault(scene => scene.Id == id)
                ?? throw place.Error(
                    $"The story has no scene \"{id}\". {Spelling.Suggest(id, scenes.Select(scene => scene.Id))}"
                );
            if (reached is { } from && scene.Start - from is not 0 and var distance)
            {
                var frames = Math.Min(Math.Abs(distance), mostJumpFrames);
                Add(distance > 0 ? from : from - 1, (double)distance / frames, frames);
            }

            Play(scene.Start, index == route.Count - 1 ? EndBeforeExit(scene) : scene.End);
            reached = scene.End;
            place.Check(Limit.FrameCount, FrameCount);
        }
    }

    /// <summary>
    /// A route's last scene gives way to no other, so it stops short of its transition into the next in the
    /// file.
    /// </summary>
    private int EndBeforeExit(OutlineScene scene) =>
        scene.End < _plan.FrameCount
        && _plan.Transitions.FindLast(exit =>
            exit.Start >= scene.Start && exit.Start < scene.End && exit.End >= scene.End
        )
            is { } found
            ? Math.Max(found.Start, scene.Start + 1)
            : scene.End;

    /// <summary>
    /// The cut in the middle of a transition changes nothing in the picture, and a range costs an encoder's
    /// start.
    /// </summary>
    private bool IsOutsideTransitions(int edge) =>
        !_plan.Transitions.Exists(exit => exit.Start < edge && edge < exit.End);

    private void Play(int start, int end)
    {
        var shift = FrameCount - start;
        _edges.UnionWith(
            _plan.Edges.GetViewBetween(start, end).Where(IsOutsideTransitions).Select(edge => edge + shift)
        );
        _scenes.AddRange(
            _plan
                .Outline.Scenes.Where(scene => scene.Start >= start && scene.Start < end)
                .Select(scene =>
                    scene with
                    {
                        Start = scene.Start + shift,
                        WaitStart = scene.WaitStart + shift,
                        End = scene.End + shift,
                    }
                )
        );
        _markers.AddRange(
            _plan
                .Outline.Markers.Where(marker =>
                    marker.Frame >= start && (marker.Frame < end || end == _plan.FrameCount)
                )
                .Select(marker => marker with { Frame = marker.Frame + shift })
        );
        Add(start, pace: 1, end - start);
    }

    private void Add(int first, double pace, int frames)
    {
        _starts.Add(FrameCount);
        _runs.Add((first, pace));
        _edges.Add(FrameCount);
        FrameCount += frames;
    }
}
