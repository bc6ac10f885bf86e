using AngleSharp.Dom;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// Names the elements inside a story: <c>#id</c> if that is unique, else by their place in their parent.
/// </summary>
internal sealed class ElementKeys
{
    public ElementKeys(IElement story)
    {
        var ids = story.Descendants<IElement>().Append(story).ToLookup(element => element.Id);
        var pending = new Stack<(IElement Element, string Key)>([
            (story, story.Id is { Length: > 0 } rootId ? $"#{rootId}" : ":root"),
        ]);
        while (pending.TryPop(out var next))
        {
            var (element, key) = next;
            if (element != story)
            {
                All[element] = key;
            }

            foreach (var (index, child) in element.Children.Index().Reverse())
            {
                pending.Push(
                    (
                        child,
                        child.Id is { Length: > 0 } id && ids[id].Count() == 1
                            ? $"#{id}"
                            : $"{key} > :nth-child({index + 1})"
                    )
                );
            }
        }
    }

    /// <summary>In document order.</summary>
    public OrderedDictionary<IElement, string> All { get; } = [];
}
