using System.Globalization;
using FrameFarm.Animation;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Playing;

/// <summary>
/// Chooses the few frames that stand for all of a story. On the way it evaluates each expression for each of
/// its frames, so that none can fail once rendering has begun.
/// </summary>
internal sealed class SampleFrames(StoryTimeline timeline, FrameEdits edits, Budget budget)
{
    /// <summary>The frames that between them use every file and font.</summary>
    public IEnumerable<int> ThatBringFiles()
    {
        var edges = timeline.Edges.Append(0).Append(timeline.FrameCount);
        SortedSet<int> frames = [.. edges.SelectMany(edge => new[] { edge - 1, edge })];

        var changes = edits.Bindings.Select(binding => ChangesOf(binding).ToList()).ToList();
        var ofFiles = changes.SelectMany(list => list).Where(change => change.Text is null);
        frames.UnionWith(ofFiles.Select(change => change.Frame));

        List<int> fontChanges = [.. frames];
        frames.UnionWith(changes.SelectMany(list => FramesWithNewLetters(list, fontChanges)));
        return frames.Where(frame => frame >= 0 && frame < timeline.FrameCount);
    }

    /// <summary>
    /// The first frame, and those on which a scene or an edit of a chosen sort comes, changes or goes.
    /// </summary>
    public SortedSet<int> ThatChange(Predicate<Edit> matters)
    {
        SortedSet<int> frames =
        [
            0,
            .. timeline.Appearances.SelectMany(scene => new[] { scene.Start, scene.End }),
        ];
        foreach (var binding in edits.Bindings)
        {
            Edit? former = null;
            foreach (var frame in binding.FramesToCheck)
            {
                budget.Check();
                Edit? edit = binding.At(frame) is { } write && matters(write.Edit) ? write.Edit : null;
                if (edit != former)
                {
                    frames.Add(Math.Max(frame, 0));
                }

                former = edit;
            }
        }

        return frames;
    }

    /// <summary>
    /// An element keeps its font between two changes, so only a letter that it has not shown since can need
    /// another.
    /// </summary>
    private static IEnumerable<int> FramesWithNewLetters(
        List<(int Frame, string? Text)> changes,
        List<int> fontChanges
    )
    {
        var seen = new HashSet<string>();
        var seenSince = -1;
        foreach (var (frame, text) in changes.Where(change => change.Text is not null))
        {
            var lastChange = fontChanges.LastAtOrBefore(frame);
            if (lastChange != seenSince)
            {
                seen.Clear();
                seenSince = lastChange;
            }

            if (AddLetters(text, seen))
            {
                yield return frame;
            }
        }
    }

    /// <summary>Returns whether any was new.</summary>
    private static bool AddLetters(ReadOnlySpan<char> text, HashSet<string> seen)
    {
        var count = seen.Count;
        var letters = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        while (!text.IsEmpty)
        {
            var length = StringInfo.GetNextTextElementLength(text);
            letters.Add(text[..length]);
            text = text[length..];
        }

        return seen.Count > count;
    }

    /// <summary>
    /// The frames on which a binding can bring files, and those on which it sets new text, with that text.
    /// </summary>
    private IEnumerable<(int Frame, string? Text)> ChangesOf(Binding binding)
    {
        Edit? former = null;
        foreach (var frame in binding.FramesToCheck)
        {
            budget.Check();
            if (binding.At(frame) is not { Edit: var edit } || edit == former)
            {
                continue;
            }

            if (edit.Kind == EditKind.Text)
            {
                yield return (frame, edit.Value);
            }
            else if (edit.CanBringFiles() || former?.CanBringFiles() == true)
            {
                yield return (frame, null);
            }

            former = edit;
        }
    }
}
