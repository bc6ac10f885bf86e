using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Native.Tweens;

namespace FrameFarm.Native.Steps;

/// <summary>A tween whose end is an expression that follows a sound.</summary>
/// <param name="Tween">Its place is that expression.</param>
/// <param name="Outlasts">Its element is on the stage, and so stays when the scene has gone.</param>
/// <param name="IsAtStart">
/// It starts with its element's scene, which may show before that as it comes in.
/// </param>
internal sealed record SoundFollower(
    string Property,
    Tween Tween,
    TopScene Top,
    bool Outlasts,
    bool IsAtStart
);

/// <summary>
/// Keeps tweens following a sound after their steps are over, for as long as their elements show. That is
/// known only once all scenes and transitions are read.
/// </summary>
internal sealed class SoundFollowers(StoryBuilder story)
{
    private readonly List<(SoundFollower Follower, Scope Scope, Action<Tween> Add)> _waiting = [];

    /// <param name="add">Is given the tween once it is settled.</param>
    public void Add(SoundFollower follower, Action<Tween> add) =>
        _waiting.Add((follower, story.Evaluator.Scope.Fork(follower.Tween.Order), add));

    /// <param name="frameCount">That of the whole story.</param>
    public void Finish(int frameCount)
    {
        foreach (var (follower, scope, add) in _waiting)
        {
            var scene = follower.Top.Scene;
            var gone = follower.Top.FirstFrame + scene.FrameCount + ((scene.Exit?.Frames ?? 0) / 2);
            var end = follower.Outlasts ? frameCount : Math.Min(gone, frameCount);
            story.Display(scene);
            add(Lasting(follower, scope, end / story.Evaluator.Fps));
        }
    }

    private Tween Lasting(SoundFollower follower, Scope scope, double end)
    {
        var tween = follower.Tween;
        var duration = Math.Max(end, tween.End) - tween.Start;

        // No sound is placed yet, so this is the value in silence.
        var quiet = ValueAt(0);
        var isSetAtStart = follower.IsAtStart && tween.Duration == 0;
        return tween with
        {
            Duration = duration,
            Plays = 1,
            Yoyo = false,
            Easing = share => tween.ProgressAt(tween.Start + (share * duration)),
            From = tween.From ?? (isSetAtStart ? quiet : null),
            MovingTo = ValueAt,
        };

        string ValueAt(double time)
        {
            // Each instant has random numbers of its own, whichever instants were asked for before it.
            var now = scope.Fork(BitConverter.DoubleToInt64Bits(time));
            now.Instant = tween.Start + time;
            return TweenReader.Written(follower.Property, tween.Place, now, story);
        }
    }
}
