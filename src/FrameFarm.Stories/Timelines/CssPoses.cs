using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Motion;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Scores;

namespace FrameFarm.Stories.Timelines;

/// <summary>
/// A story's CSS animations and transitions. They answer to changes of state: scenes that come and go, acts,
/// and other changes of class or display. What tweens and ABeamer's animations write in every frame starts no
/// transition.
/// </summary>
internal sealed class CssPoses(DocumentTimeline rehearsal, double fps)
{
    private const double Instant = 1e-6;

    /// <summary>Null for a page that CSS does not move.</summary>
    public static CssPoses? Rehearse(Page page, Plan plan, Timeline timeline, double fps)
    {
        if (!page.MayMove())
        {
            return null;
        }

        var rehearsal = page.StartTimeline();
        var played = new ActClasses();
        var inFrame = new ActClasses();
        page.Show([]);
        played.Note(plan.Acts.SelectMany(act => act.Elements));
        var acts = plan
            .Acts.OrderBy(act => act.Seconds)
            .ToLookup(act => (int)((act.Seconds * fps) + Instant));
        var frames = Survey
            .TurnsOf(plan, timeline, IsState)
            .Union(acts.Select(group => group.Key))
            .Where(frame => frame < plan.FrameCount);
        foreach (var frame in frames.Order())
        {
            // A frame shows the acts that start on it, but a transition needs the moment before too.
            var edits = Array.FindAll(timeline.At(frame).ToArray(), IsState);
            acts[frame].Where(act => act.Seconds * fps <= frame + Instant).ToList().ForEach(inFrame.Play);
            rehearsal.Advance(frame / fps, played.Over(edits, inFrame));
            foreach (var act in acts[frame])
            {
                played.Play(act);
                rehearsal.Advance(Math.Max(act.Seconds, frame / fps), played.Over(edits, inFrame));
            }

            acts[frame].ToList().ForEach(inFrame.Play);
        }

        return new CssPoses(rehearsal, fps);
    }

    /// <summary>The frames on which each animation and transition moves its element.</summary>
    public IEnumerable<(IElement Element, Stretch Track)> Tracks(int frameCount)
    {
        return rehearsal.Moves.Select(move =>
            (move.Element, new Stretch(move.Name, FrameAt(move.Start), FrameAt(move.End)))
        );

        int FrameAt(double seconds) => Math.Min(FrameTime.FrameAt(seconds, fps), frameCount);
    }

    public List<Edit> At(int frame) => rehearsal.At(frame / fps);

    /// <summary>
    /// The frames on which a pose that has not been seen before may show another image or font.
    /// </summary>
    public IEnumerable<int> FramesThatBringFiles(int frameCount)
    {
        var seen = new HashSet<Edit>();
        return rehearsal.CanBringFiles
            ? Enumerable
                .Range(0, frameCount)
                .Where(frame =>
                    At(frame).Where(edit => edit.Sample!.CanBringFiles).Where(seen.Add).ToList().Count > 0
                )
            : [];
    }

    private static bool IsState(Edit edit) =>
        edit is { Kind: EditKind.Html } or { Kind: EditKind.Attribute, Name: "class" or "id" }
        || (
            edit.Kind == EditKind.Style
            && (edit.Name == "display" || edit.Name.Split('-') is ["animation" or "transition", ..])
        );
}
