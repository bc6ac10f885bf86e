using System.Globalization;
using FrameFarm.Animation;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Clips;

namespace FrameFarm.Stories.Timelines;

/// <summary>
/// Chooses the few frames that between them use every file and font of a story. On the way it evaluates each
/// expression for each of its frames, so that none can fail once rendering has begun.
/// </summary>
internal static class Survey
{
    public static IEnumerable<int> FramesOf(Plan plan, Timeline timeline)
    {
        SortedSet<int> turns =
        [
            .. plan.Edges.Append(0).Append(plan.FrameCount).SelectMany(edge => new[] { edge - 1, edge }),
        ];
        var changes = timeline.Bindings.Select(binding => Changes(binding).ToList()).ToList();
        turns.UnionWith(
            changes
                .SelectMany(list => list)
                .Where(change => change.Text is null)
                .Select(change => change.Frame)
        );
        List<int> turnList = [.. turns];
        turns.UnionWith(changes.SelectMany(list => FramesWithNewLetters(list, turnList)));
        return turns.Where(frame => frame >= 0 && frame < plan.FrameCount);
    }

    /// <summary>
    /// The first frame, and those on which a scene or an edit of a chosen sort comes, changes or goes.
    /// </summary>
    public static SortedSet<int> TurnsOf(Plan plan, Timeline timeline, Predicate<Edit> matters)
    {
        SortedSet<int> turns =
        [
            0,
            .. plan.Appearances.SelectMany(appearance => new[] { appearance.Start, appearance.End }),
        ];
        foreach (var binding in timeline.Bindings)
        {
            Edit? former = null;
            foreach (var frame in binding.FramesToCheck)
            {
                Ambient.Budget.Check();
                var edit = binding.At(frame) is { Edit: var made } && matters(made) ? made : (Edit?)null;
                turns.UnionWith(edit == former ? [] : [Math.Max(frame, 0)]);
                former = edit;
            }
        }

        return turns;
    }

    /// <summary>
    /// Whether an edit can show an image, or text in another font, that the page did not show without it.
    /// </summary>
    public static bool CanBringFiles(Edit edit) =>
        edit.Kind switch
        {
            EditKind.Attribute => edit.Name != ClipLibrary.TimeAttribute,
            EditKind.Html => true,
            EditKind.Style => edit.Name
                is "display"
                    or "visibility"
                    or "all"
                    or "content"
                    or "quotes"
                    or "direction"
                    or "text-transform"
                    or "text-overflow"
                    or "text-emphasis"
                    or "font"
                    or ['-', '-', ..]
                || (edit.Name.StartsWith("font-", StringComparison.Ordinal) && edit.Name != "font-size")
                || edit.Name.StartsWith("list-style", StringComparison.Ordinal)
                || edit.Value.Contains("url(", StringComparison.OrdinalIgnoreCase)
                || edit.Value.Contains("image-set(", StringComparison.OrdinalIgnoreCase)
                || edit.Value.Contains("var(", StringComparison.OrdinalIgnoreCase),
            _ => false,
        };

    /// <summary>
    /// The frames on which a binding can bring files, and those on which it sets new text, with that text.
    /// </summary>
    private static IEnumerable<(int Frame, string? Text)> Changes(Binding binding)
    {
        Edit? former = null;
        foreach (var frame in binding.FramesToCheck)
        {
            Ambient.Budget.Check();
            if (binding.At(frame) is { Edit: var edit } && edit != former)
            {
                if (
                    edit.Kind == EditKind.Text
                    || CanBringFiles(edit)
                    || (former is { } undone && CanBringFiles(undone))
                )
                {
                    yield return (frame, edit.Kind == EditKind.Text ? edit.Value : null);
                }

                former = edit;
            }
        }
    }

    /// <summary>
    /// Between two turns an element keeps its font, so only a letter that it has not shown since can need
    /// another.
    /// </summary>
    private static IEnumerable<int> FramesWithNewLetters(
        List<(int Frame, string? Text)> changes,
        List<int> turns
    )
    {
        var seen = new HashSet<string>();
        var stretch = -1;
        foreach (var (frame, text) in changes.Where(change => change.Text is not null))
        {
            var lastTurn = turns.LastAtOrBefore(frame);
            if (lastTurn != stretch)
            {
                seen.Clear();
                stretch = lastTurn;
            }

            if (AddLetters(text, seen))
            {
                yield return frame;
            }
        }
    }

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
}
