using System.Runtime.InteropServices;
using FrameFarm.Html.Editing;

namespace FrameFarm.Stories.Timelines;

/// <summary>
/// Bindings that matter only from one frame until another, as those of a scene do while it is on display.
/// </summary>
/// <param name="End">The frame after the last.</param>
internal sealed record BindingGroup(int Start, int End)
{
    public List<Binding> Bindings { get; } = [];
}

/// <summary>
/// A compiled story. It gives any frame directly, as the edits that turn the document as built into that
/// frame.
/// </summary>
internal sealed class Timeline(BindingGroup[] groups)
{
    private readonly List<Edit> _edits = [];
    private readonly List<long> _ranks = [];

    public IEnumerable<Binding> Bindings => groups.SelectMany(group => group.Bindings);

    /// <summary>
    /// The edits of a frame, in the order in which they were made. They are valid until the next call.
    /// </summary>
    public ReadOnlySpan<Edit> At(int frame)
    {
        _edits.Clear();
        _ranks.Clear();
        foreach (var group in groups)
        {
            if (frame < group.Start || frame >= group.End)
            {
                continue;
            }

            foreach (var binding in group.Bindings)
            {
                if (binding.At(frame) is { } write)
                {
                    _edits.Add(write.Edit);
                    _ranks.Add(write.Moment.Rank);
                }
            }
        }

        var edits = CollectionsMarshal.AsSpan(_edits);
        CollectionsMarshal.AsSpan(_ranks).Sort(edits);
        return edits;
    }
}
