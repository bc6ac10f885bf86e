using System.Runtime.InteropServices;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>The layouts of one box since its content last changed.</summary>
internal sealed class LayoutCache
{
    private Memo<LayoutResult> _layouts;
    private Memo<ContentWidths> _widths;

    /// <summary>
    /// The layout that the children now stand in: the last that was worked out, which need not be the one
    /// that holds.
    /// </summary>
    public LayoutResult? Applied { get; set; }

    /// <summary>Whatever table layout wants to keep of a table's structure.</summary>
    public object? Table { get; set; }

    public bool? HasWidthFromHeight { get; set; }

    public bool TryGet(in Constraints key, int pass, out LayoutResult result) =>
        _layouts.TryGet(key, pass, out result);

    public bool TryGet(in Constraints key, int pass, out ContentWidths widths) =>
        _widths.TryGet(key, pass, out widths);

    public void Add(in Constraints key, int pass, LayoutResult result) => _layouts.Add(key, pass, result);

    public void Add(in Constraints key, int pass, ContentWidths widths) => _widths.Add(key, pass, widths);

    public void Clear()
    {
        _layouts.Clear();
        _widths.Clear();
        Applied = null;
        Table = null;
        HasWidthFromHeight = null;
    }

    /// <summary>
    /// Never drops an entry that this pass has used, since that is what keeps nested layouts from going
    /// exponential.
    /// </summary>
    private struct Memo<T>
    {
        /// <summary>
        /// From this many entries on, a new one takes the place of one from an earlier pass.
        /// </summary>
        private const int UsualSize = 4;

        private List<(Constraints Key, int Pass, T Value)>? _entries;

        public readonly bool TryGet(in Constraints key, int pass, out T value)
        {
            foreach (ref var entry in CollectionsMarshal.AsSpan(_entries))
            {
                if (entry.Key == key)
                {
                    entry.Pass = pass;
                    value = entry.Value;
                    return true;
                }
            }

            value = default!;
            return false;
        }

        public void Add(in Constraints key, int pass, T value)
        {
            // Most boxes are only ever laid out one way.
            _entries ??= new(1);
            for (var i = 0; i < _entries.Count && _entries.Count >= UsualSize; i++)
            {
                if (_entries[i].Pass != pass)
                {
                    _entries.RemoveAt(i);
                    break;
                }
            }

            _entries.Add((key, pass, value));
        }

        public readonly void Clear() => _entries?.Clear();
    }
}
