using System.Runtime.InteropServices;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Playing;

/// <summary>
/// Bindings that matter only from one frame until another, as those of a scene do while it is on display.
/// </summary>
/// <param name="End">The frame after the last.</param>
internal sealed record BindingGroup(int Start, int End)
{
    public List<Binding> Bindings { get; } = [];
}

/// <summary>Gives any instant directly, as the edits that turn the document as built into it.</summary>
internal sealed class FrameEdits(BindingGroup[] groups)
{
    private readonly List<Edit> _edits = [];
    private readonly List<SortKey> _keys = [];

    public IEnumerable<Binding> Bindings => groups.SelectMany(group => group.Bindings);

    /// <summary>The edits in the order in which they were made. They are valid until the next call.</summary>
    public ReadOnlySpan<Edit> At(double frame)
    {
        _edits.Clear();
        _keys.Clear();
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
                    _keys.Add(new SortKey(write.Moment.Rank, _edits.Count));
                    _edits.Add(write.Edit);
                }
            }
        }

        var edits = CollectionsMarshal.AsSpan(_edits);
        CollectionsMarshal.AsSpan(_keys).Sort(edits);
        return edits;
    }

    /// <summary>
    /// The sort is not stable, so the index breaks ties: one step may set both a shorthand and one of its
    /// parts.
    /// </summary>
    private readonly record struct SortKey(long Rank, int Index) : IComparable<SortKey>
    {
        public int CompareTo(SortKey other) =>
            Rank == other.Rank ? Index.CompareTo(other.Index) : Rank.CompareTo(other.Rank);
    }
}
