namespace FrameFarm.Html.Layout.Inline;

/// <summary>Measures a line as pieces are added to it.</summary>
internal struct Ruler(InlineContent content, float indent)
{
    private InlineItem? _item;
    private int _itemStart;
    private float _widthBeforeItem;
    private float _total = indent;
    private bool _hasStarted;

    /// <summary>What the ruby just added gives back if text follows it.</summary>
    private float _overhang;

    /// <summary>What has to fit: all but the spaces at the end.</summary>
    public float Width { get; private set; } = indent;

    /// <summary>With those spaces at the end that are preserved.</summary>
    public float WidthWithHanging { get; private set; } = indent;

    public readonly float WidthWithSpaces => _total;

    public void Add(in InlinePiece piece)
    {
        // As in Chromium, an edge that is cloned at the line's end need not fit.
        AddEdge(_hasStarted ? 0 : piece.Item.ClonedEdges.Start);
        _hasStarted = true;
        if (!piece.Item.IsContent)
        {
            AddEdge(piece.Item.Width);
            if (piece.Item.Column is { Overhang: var overhang })
            {
                var isStart = piece.Item.Kind == ItemKind.RubyStart;
                AddEdge(isStart && _item is not null ? -overhang.Start : 0);
                _overhang = isStart ? 0 : overhang.End;
            }

            return;
        }

        // Widths are rounded once for all that an item has on the line.
        if (!ReferenceEquals(piece.Item, _item))
        {
            _widthBeforeItem =
                _total - _overhang + (_item is null ? content.WidthRegainedAtLineStart(piece) : 0);
            _overhang = 0;
            _item = piece.Item;
            _itemStart = piece.Start;
        }

        var itemWidth = piece.Item.Kind switch
        {
            ItemKind.Text => content.WidthOf(_itemStart, piece.End),
            ItemKind.Tab => content.TabWidth(piece.Item, _total),
            _ => piece.Item.Width,
        };
        _total = _widthBeforeItem + itemWidth;

        // Spaces only come to count once something follows them.
        if (piece.Space == SpaceKind.Stays)
        {
            Width = _total;
        }

        if (piece.Space != SpaceKind.Collapses)
        {
            WidthWithHanging = _total;
        }
    }

    /// <summary>The width if the line ends after this piece, which is the one last added.</summary>
    public readonly float WidthIfBroken(in InlinePiece piece) =>
        piece.Break == BreakKind.Hyphenated
            ? Width + LineRun.WidthOf(content.HyphenFor(piece.Item.Box))
            : Width;

    private void AddEdge(float width)
    {
        _total += width;
        Width += width;
        WidthWithHanging += width;
    }
}
