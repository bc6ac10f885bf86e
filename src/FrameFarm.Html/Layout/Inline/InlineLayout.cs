using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>Sets the content of boxes whose formatting is <see cref="Formatting.Lines"/>.</summary>
internal sealed class InlineLayout(FontLibrary fonts, Warnings warnings)
{
    /// <param name="contribution">The margin-box widths of an atomic inline or a float.</param>
    public ContentWidths Measure(BlockBox container, Func<BlockBox, ContentWidths> contribution)
    {
        var content = InlineContent.Of(container, fonts);
        var indent = LayoutUnits.Snap(container.Style.Text.Indent.Resolve(0));
        var current = content.FirstLine;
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
                ItemKind.Open
                or ItemKind.Close
                    when ((InlineBox)item.Box).FixedEdgeWidth(item.Kind == ItemKind.Open) is var edge =>
                    new ContentWidths(edge, edge),
                _ => default,
            };
            if (item.Kind == ItemKind.Float)
            {
                max = Math.Max(max, line.WidthWithHanging + floats);
                floats = widths.Max + (item.Box.Style.Box.Clear == Clear.None ? floats : 0);
                min = Math.Max(min, widths.Min);
                widths = default;
            }

            item.Width = widths.Min;
            word.Add(piece);
            item.Width = widths.Max;
            line.Add(piece);
            current = piece.Break == BreakKind.Forced ? content : current;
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
    public LinesResult LayOut(BlockBox container, float width, ILineHost host, LineClamp? clamp)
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

        return new LineFlow(content, width, host, clamp)
        {
            OnWrap = piece => WarnOfDictionaryWords(content.Text, piece),
        }.Run();
    }

    private static void Prepare(InlineContent content, float width, ILineHost host)
    {
        foreach (var item in content.Items)
        {
            Prepare(item, width, host);
        }
    }

    private static void Prepare(InlineItem item, float width, ILineHost host)
    {
        switch (item.Box)
        {
            case TextBox text:
                text.Fragments.Clear();
                break;
            case InlineBox box:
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

    /// <summary>
    /// Some scripts put no spaces between words, and only a dictionary can tell where those end.
    /// </summary>
    private void WarnOfDictionaryWords(string text, InlinePiece piece)
    {
        if (
            piece.End > piece.Start
            && text[piece.Start] >= '\u0E00'
            && CharacterData.Of(text[piece.Start]).Break == BreakClass.SA
            && piece.Item.Box.Style.Text.Wraps
            && !text.Contains(Characters.ZeroWidthSpace)
        )
        {
            warnings.Warn(
                Places.Of(piece.Item.Box.Source.Element),
                "Thai, Lao, Khmer and Burmese lines only wrap at spaces. "
                    + "Put a zero-width space (U+200B) between words where they may."
            );
        }
    }
}
