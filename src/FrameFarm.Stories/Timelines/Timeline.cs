using System.Runtime.InteropServices;
using FrameFarm.Html.Editing;

namespace FrameFarm.Stories.Timelines;

/// <summary>Bindings that matter only from one frame until another, as those of a scene do while it is on display.</summary>
internal sealed class BindingGroup
{
    public int Start { get; set; }

    /// <summary>The frame after the last.</summary>
    public int End { get; set; } = int.MaxValue;

    public List<Binding> Bindings { get; } = [];
}

/// <summary>A compiled story. It gives any frame directly, as the edits that turn the document as built into that frame.</summary>
internal sealed class Timeline
{
    private readonly List<Edit> _edits = [];
    private readonly List<long> _ranks = [];

    public int FrameCount { get; set; }

    /// <summary>Frames on which a scene or a transition starts, or has just ended.</summary>
    public SortedSet<int> Edges { get; } = [];

    public List<BindingGroup> Groups { get; } = [];

    public List<Channel> Channels { get; } = [];

    /// <summary>The edits of a frame, in the order in which they were made. They are valid until the next call.</summary>
    public ReadOnlySpan<Edit> At(int frame)
    {
        _edits.Clear();
        _ranks.Clear();
        foreach (var group in Groups)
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
