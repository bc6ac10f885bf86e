using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>Sets the content of boxes whose formatting is <see cref="Formatting.Lines"/>.</summary>
internal sealed class InlineLayout(FontLibrary fonts, Warnings warnings)
{
    /// <summary>
    /// The min-content width, which is that of the widest word, and the max-content width, which is that of
    /// the widest line between forced breaks (CSS Sizing 3 section 5.1).
    /// </summary>
    /// <param name="contribution">The margin-box widths of an atomic inline or a float.</param>
    public ContentWidths Measure(BlockBox container, Func<BlockBox, ContentWidths> contribution)
    {
        var content = InlineContent.Of(container, fonts);
        var indent = LayoutUnits.Snap(container.Style.Text.Indent.Resolve(0));
        var current = content.FirstLine;
        MeasureRuby(content, contribution);
        if (current != content)
        {
            MeasureRuby(current, contribution);
        }

        var word = new Ruler(current, indent);
        var line = new Ruler(current, indent);
        var min = 0f;
        var max = 0f;
        var floats = 0f;
        for (var i = 0; i < content.Pieces.Count; i++)
        {
            var piece = current.Pieces[i];
            var item = piece.Item;
            var widths = item.Kind switch
            {
                ItemKind.Atomic or ItemKind.Float => contribution((BlockBox)item.Box),
                ItemKind.Open or ItemKind.Close => EdgeWidths(item),
                ItemKind.RubyStart or ItemKind.RubyEnd => new ContentWidths(item.Width, item.Width),
                _ => default,
            };
            if (item.Kind == ItemKind.Float)
            {
                // Floats stand beside the line, and beside each other unless one clears.
                max = Math.Max(max, line.WidthWithHanging + floats);
                floats = widths.Max + (item.Box.Style.Box.Clear == Clear.None ? floats : 0);
                min = Math.Max(min, widths.Min);
                widths = default;
            }

            // A ruler reads the width from the item, so it is set for each in turn.
            item.Width = widths.Min;
            word.Add(piece);
            item.Width = widths.Max;
            line.Add(piece);
            if (piece.Break == BreakKind.Forced)
            {
                // The first line, and its style, end here.
                current = content;
            }

            if (piece.Break >= BreakKind.Anywhere)
            {
                min = Math.Max(min, word.WidthIfBroken(piece) + item.ClonedEdges.End);
                word = new Ruler(current, 0);
            }

            if (piece.Break == BreakKind.Forced)
            {
                max = Math.Max(max, line.WidthWithHanging + item.ClonedEdges.End + floats);
                floats = 0;
                line = new Ruler(content, 0);
            }
        }

        return new ContentWidths(Math.Max(min, word.Width), Math.Max(max, line.WidthWithHanging + floats));
    }

    /// <summary>
    /// Fills in the fragments of the text and inline boxes. The container's border and padding are already
    /// set.
    /// </summary>
    /// <param name="width">That of the container's content box.</param>
    public LinesResult LayOut(
        BlockBox container,
        float width,
        ILineHost host,
        LineClamp? clamp,
        TextTrim trim = default
    )
    {
        var content = InlineContent.Of(container, fonts);
        content.EllipsisBox?.Fragments.Clear();
        Prepare(content, width, host);
        if (content.FirstLine != content)
        {
            Prepare(content.FirstLine, width, host);
        }

        if (content.Items is [{ Box: InlineBox { IsFirstLine: true } }] && container.IsAnonymous)
        {
            warnings.Warn(
                Places.Of(container.Source.Element),
                "::first-line does not reach into a child block. Put it on that block."
            );
        }

        var flow = new LineFlow(content, width, host, clamp)
        {
            Trim = trim,
            OnWrap = piece => WarnOfUncutWord(content, piece),
        };
        return flow.Run();
    }

    private static ContentWidths EdgeWidths(InlineItem edge)
    {
        var width = ((InlineBox)edge.Box).FixedEdgeWidth(isStart: edge.Kind == ItemKind.Open);
        return new ContentWidths(width, width);
    }

    /// <summary>Sizes the ruby columns with all that is in them at its widest.</summary>
    private static void MeasureRuby(InlineContent content, Func<BlockBox, ContentWidths> contribution)
    {
        if (content is { RubyColumns: [], IsAnnotation: false })
        {
            return;
        }

        foreach (var item in content.Items)
        {
            item.Width = item.Kind switch
            {
                ItemKind.Atomic => contribution((BlockBox)item.Box).Max,
                ItemKind.Open or ItemKind.Close => EdgeWidths(item).Max,
                _ => 0,
            };
        }

        foreach (var column in content.RubyColumns)
        {
            MeasureRuby(column.Annotation, contribution);
            column.Size(content);
        }
    }

    /// <summary>
    /// Drops the fragments of the last layout, and sizes all that depends on the container's width.
    /// </summary>
    private static void Prepare(InlineContent content, float width, ILineHost host)
    {
        foreach (var item in content.Items)
        {
            Prepare(item, width, host);
        }

        foreach (var column in content.RubyColumns)
        {
            Prepare(column.Annotation, width, host);
            column.Size(content);
        }
    }

    private static void Prepare(InlineItem item, float width, ILineHost host)
    {
        switch (item.Box)
        {
            case TextBox text:
                text.Fragments.Clear();
                break;
            case InlineBox box when item.Column is null:
                box.Fragments.Clear();
                box.ResolveEdges(width);
                item.Width = box.EdgeWidth(isStart: item.Kind == ItemKind.Open);
                break;
            case BlockBox box when item.Kind == ItemKind.Atomic:
                item.Atomic = host.LayOutAtomic(box);
                item.Width = item.Atomic.Size.Width + item.Atomic.Margin.Horizontal;
                break;
        }
    }

    private void WarnOfUncutWord(InlineContent content, InlinePiece piece)
    {
        if (WordCutter.Lack(content, piece) is { } message)
        {
            warnings.Mistake(Places.Of(piece.Item.Box.Source.Element), message);
        }
    }
}
