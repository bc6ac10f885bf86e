using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Motion;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Playing;

/// <summary>
/// A story's CSS animations and transitions. They answer to changes of state: scenes that come and go, class
/// switches, and other changes of class or display. What a channel writes on every frame starts no
/// transition.
/// </summary>
internal sealed class CssMotion(DocumentTimeline css, double fps, Budget budget)
{
    /// <summary>Null for a page that CSS does not move.</summary>
    public static CssMotion? Of(Page page, StoryTimeline timeline, FrameEdits edits)
    {
        if (!page.MayMove())
        {
            return null;
        }

        var fps = timeline.Fps;
        var css = page.StartTimeline();
        var played = new SwitchedClasses();
        var inFrame = new SwitchedClasses();
        page.Show([]);
        played.NoteElementsOf(timeline.ClassSwitches);

        var switches = timeline.ClassSwitches.ToLookup(change =>
            (int)((change.Seconds * fps) + FrameTime.Slack)
        );
        var frames = new SampleFrames(timeline, edits, page.Budget).ThatChange(IsState);
        frames.UnionWith(switches.Select(group => group.Key));
        foreach (var frame in frames.Where(frame => frame < timeline.FrameCount))
        {
            // A frame shows the switches that fall on it, but a transition needs the moment before too.
            var state = Array.FindAll(edits.At(frame).ToArray(), IsState);
            var moving = MovingAt(frame);
            var begun = switches[frame].Where(change => change.Seconds * fps <= frame + FrameTime.Slack);
            foreach (var change in begun)
            {
                inFrame.Play(change);
            }

            css.Advance(frame / fps, played.Over(state, inFrame), moving);
            foreach (var change in switches[frame])
            {
                played.Play(change);
                css.Advance(Math.Max(change.Seconds, frame / fps), played.Over(state, inFrame), moving);
            }

            foreach (var change in switches[frame])
            {
                inFrame.Play(change);
            }

            FollowContainersAfter(frame);
        }

        css.Forget(element =>
            timeline.Pages.MovedByBrowser.TryGetValue(element, out var frame) ? frame / fps : null
        );
        return new CssMotion(css, fps, page.Budget);

        Edit[] MovingAt(int frame) => Array.FindAll(edits.At(frame).ToArray(), edit => !IsState(edit));

        // Of a recorded page, the browser has said what moves.
        void FollowContainersAfter(int frame)
        {
            var isNeeded = css.FollowsContainers && timeline.Recording is null;
            for (frame++; isNeeded && frame < timeline.FrameCount && !frames.Contains(frame); frame++)
            {
                css.Follow(frame / fps, MovingAt(frame));
            }
        }
    }

    /// <summary>The frames on which each animation and transition moves its element.</summary>
    public IEnumerable<(IElement Element, Interval Track)> Tracks(int frameCount)
    {
        return css.Moves.Select(move =>
            (move.Element, new Interval(move.Name, FrameAt(move.Start), FrameAt(move.End)))
        );

        int FrameAt(double seconds) => Math.Min(FrameTime.FrameAt(seconds, fps), frameCount);
    }

    public List<Edit> At(double frame) => css.At(frame / fps);

    /// <inheritdoc cref="DocumentTimeline.AnimationsAt"/>
    public IEnumerable<(CssAnimation Animation, double Seconds)> AnimationsAt(double frame) =>
        css.AnimationsAt(frame / fps);

    /// <summary>
    /// The frames on which a value that has not been seen before may show another image or font.
    /// </summary>
    public IEnumerable<int> FramesThatBringFiles(int frameCount)
    {
        if (!css.CanBringFiles)
        {
            yield break;
        }

        var seen = new HashSet<Edit>();
        for (var frame = 0; frame < frameCount; frame++)
        {
            budget.Check();
            var count = seen.Count;
            seen.UnionWith(At(frame).Where(edit => edit.Sample!.CanBringFiles));
            if (seen.Count > count)
            {
                yield return frame;
            }
        }
    }

    private static bool IsState(Edit edit) =>
        edit.Kind switch
        {
            EditKind.Html or EditKind.Children => true,
            EditKind.Attribute or EditKind.NoAttribute => edit.Name is "class" or "id",
            EditKind.Style => edit.Name == "display"
                || edit.Name.Split('-')[0] is "animation" or "transition",
            _ => false,
        };
}
