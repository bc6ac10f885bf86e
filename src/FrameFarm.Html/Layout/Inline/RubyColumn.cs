using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// A ruby base and its annotation, which together are as wide as the wider:
/// https://drafts.csswg.org/css-ruby-1/#ruby-layout. The base stays in its line, between two items that take up
/// the room that a wider annotation needs. The annotation is a line of its own.
/// </summary>
internal sealed class RubyColumn(InlineBox box)
{
    public InlineBox Box { get; } = box;

    public InlineContent Annotation { get; set; } = null!;

    /// <summary>The pieces of the two items.</summary>
    public (int Start, int End) Pieces { get; set; }

    /// <summary>The style of the ruby element, which decides where the annotation goes.</summary>
    public ComputedStyle Style => Box.Parent!.Style;

    /// <summary>What the base's items take at each end, and what is added to each gap inside it.</summary>
    public RubySpacing Spacing { get; private set; }

    /// <summary>How far the annotation may reach over the text on each side. Over an empty base it may not.</summary>
    public (float Start, float End) Overhang { get; private set; }

    /// <summary>Finds the columns of some content, and keeps each base on one line unless it cannot fit.</summary>
    public static List<RubyColumn> Find(InlineContent content)
    {
        List<RubyColumn> columns = [];
        var pieces = content.Pieces;
        var depth = 0;
        for (var i = 0; i < pieces.Count; i++)
        {
            if (pieces[i].Item is { Kind: ItemKind.RubyStart, Column: { } opened })
            {
                opened.Pieces = (i, i);
                depth++;
            }
            else if (pieces[i].Item.Column is { } closed)
            {
                closed.Pieces = (closed.Pieces.Start, i);
                closed.Annotation = content.OfAnnotation(closed.Box);
                columns.Add(closed);
                depth--;
            }

            if (depth > 0 && pieces[i].Break > BreakKind.Emergency)
            {
                pieces[i] = pieces[i] with { Break = BreakKind.Emergency };
            }
        }

        return columns;
    }

    /// <summary>Sizes the base's two items, once all that is in the base and the annotation is sized.</summary>
    public void Size(InlineContent content)
    {
        var (start, end) = (content.Pieces[Pieces.Start], content.Pieces[Pieces.End]);
        var annotationWidth = Measure(Annotation, 0, Annotation.Pieces.Count);
        var free = Math.Max(0, annotationWidth - Measure(content, Pieces.Start + 1, Pieces.End));
        var gaps = Text.Spacing.CountGaps(content.Text.AsSpan(start.Start..end.End));
        Spacing = RubySpacing.Share(free, gaps, Style.Text.RubyAlign);

        // Until the line is built, the gaps' share is counted with the end.
        start.Item.Width = Spacing.Start;
        end.Item.Width = free - Spacing.Start;
        Overhang =
            start.Start == end.End
                ? default
                : (
                    OverhangOf(Spacing.Start, content, Pieces.Start, step: -1),
                    OverhangOf(Spacing.End, content, Pieces.End, step: 1)
                );
    }

    private static float Measure(InlineContent content, int start, int end)
    {
        var ruler = new Ruler(content, 0);
        for (var i = start; i < end; i++)
        {
            ruler.Add(content.Pieces[i]);
        }

        return ruler.WidthWithSpaces;
    }

    /// <summary>
    /// As in Chromium, it is at most half a letter of the annotation, and half of the neighbour, which must be
    /// text that is no larger than the base.
    /// </summary>
    private float OverhangOf(float room, InlineContent content, int piece, int step)
    {
        InlineItem? neighbour;
        do
        {
            piece += step;
            neighbour = content.Pieces.ElementAtOrDefault(piece).Item;
        } while (neighbour?.Kind is ItemKind.Open or ItemKind.Close);

        if (neighbour is not { Kind: ItemKind.Text } || neighbour.Box.Style.Font.Size > Style.Font.Size)
        {
            return 0;
        }

        var halfALetter = (int)MathF.Round(Box.Style.Font.Size, MidpointRounding.AwayFromZero) / 2;
        var halfTheText = LayoutUnits.Snap(content.WidthOf(neighbour.Start, neighbour.End) / 2);
        return Style.Text.RubyAlign == RubyAlign.SpaceBetween
            ? 0
            : Math.Min(room, Math.Min(halfALetter, halfTheText));
    }
}
