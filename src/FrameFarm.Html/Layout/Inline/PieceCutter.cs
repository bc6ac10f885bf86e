using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text.Unicode;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>Whether a line may end after a piece.</summary>
internal enum BreakKind : byte
{
    None,

    /// <summary>Only inside a word that fits on no line.</summary>
    Emergency,

    /// <summary>The same, and the box's narrowest width counts on it.</summary>
    Anywhere,

    /// <summary>Between syllables, where a hyphen then shows.</summary>
    Hyphenated,
    Allowed,
    Forced,
}

/// <summary>What becomes of a piece at the end of a line.</summary>
internal enum SpaceKind : byte
{
    Stays,
    Collapses,
    Hangs,
}

/// <summary>A part of an item that no line ends inside.</summary>
internal readonly record struct InlinePiece(
    InlineItem Item,
    int Start,
    int End,
    SpaceKind Space,
    BreakKind Break
);

/// <summary>
/// Cuts items at their soft wrap opportunities, and round their spaces:
/// https://drafts.csswg.org/css-text-3/#line-break-details
/// </summary>
/// <param name="inWords">What <see cref="WordCutter"/> found.</param>
internal readonly struct PieceCutter(string text, BreakKind[]? inWords)
{
    public List<InlinePiece> Cut(List<InlineItem> items)
    {
        List<InlinePiece> pieces = [];

        // The break after an item comes after the boxes that end with it. Their parent says if it wraps,
        // unless it is at a space.
        var pending = BreakKind.None;
        var wraps = true;
        foreach (var item in items)
        {
            var isEnd = item.Kind is ItemKind.Close or ItemKind.RubyEnd;
            if (!isEnd && pending != BreakKind.None)
            {
                var applies = wraps || pending == BreakKind.Forced;
                pieces[^1] = pieces[^1] with { Break = applies ? pending : BreakKind.None };
            }

            var style = (item.Box is TextBox ? item.Box : item.Box.Parent!).Style.Text;
            var start = item.Kind == ItemKind.Text ? CutText(item, style, pieces) : item.Start;
            var space = item.IsContent ? SpaceOf(text[start], style) : SpaceKind.Stays;
            pieces.Add(new InlinePiece(item, start, item.End, space, BreakKind.None));
            if (isEnd)
            {
                var followsSpace = item.Start > 0 && text[item.Start - 1] == ' ';
                wraps = followsSpace ? wraps : style.Wraps;
            }
            else
            {
                pending = BreakAfter(item, style);
                wraps = !item.IsContent || style.Wraps;
            }
        }

        if (pending == BreakKind.Forced)
        {
            pieces[^1] = pieces[^1] with { Break = pending };
        }

        return pieces;
    }

    /// <summary>Adds all of the text's pieces but the last, and returns where that starts.</summary>
    private int CutText(InlineItem item, TextStyle style, List<InlinePiece> pieces)
    {
        var start = item.Start;
        for (var offset = Next(start); offset < item.End; offset = Next(offset))
        {
            var kind = style.Wraps ? BreakAt(offset, style) : BreakKind.None;
            var space = SpaceOf(text[start], style);
            if (kind != BreakKind.None || space != SpaceOf(text[offset], style))
            {
                pieces.Add(new InlinePiece(item, start, offset, space, kind));
                start = offset;
            }
        }

        return start;
    }

    /// <summary>A grapheme is never cut. ASCII is taken to start one, which saves the look-up.</summary>
    private int Next(int offset) =>
        offset + 1 < text.Length && char.IsAscii(text[offset + 1])
            ? offset + 1
            : Characters.GraphemeEnd(text, offset);

    private static SpaceKind SpaceOf(char character, TextStyle style) =>
        (character, style.WhiteSpace) switch
        {
            (' ', WhiteSpaceCollapse.Collapse or WhiteSpaceCollapse.PreserveBreaks) => SpaceKind.Collapses,
            (' ' or '\t' or Characters.IdeographicSpace, not WhiteSpaceCollapse.BreakSpaces)
                when style.Wraps => SpaceKind.Hangs,
            _ => SpaceKind.Stays,
        };

    private BreakKind BreakAfter(InlineItem item, TextStyle style) =>
        item.Kind switch
        {
            ItemKind.Text or ItemKind.Tab or ItemKind.Atomic => BreakAt(item.End, style),
            ItemKind.ForcedBreak => BreakKind.Forced,
            ItemKind.OptionalBreak when item.End < text.Length && text[item.End] != '\n' => BreakKind.Allowed,
            _ => BreakKind.None,
        };

    private BreakKind BreakAt(int offset, TextStyle style)
    {
        // A wrap just before the end, or before a forced break, would make an empty line.
        if (offset == text.Length || text[offset] == '\n')
        {
            return BreakKind.None;
        }

        // To those of UAX #14, break-spaces adds a chance after every space.
        var isAllowed =
            LineBreaks.IsAllowed(text, offset, style.WordBreak)
            || (style.WhiteSpace == WhiteSpaceCollapse.BreakSpaces && text[offset - 1] == ' ');
        var isAtSoftHyphen = text[offset - 1] == Characters.SoftHyphen;
        if (isAllowed && !(isAtSoftHyphen && style.Hyphens == Hyphens.None))
        {
            return isAtSoftHyphen ? BreakKind.Hyphenated : BreakKind.Allowed;
        }

        if (inWords?[offset] is { } kind and not BreakKind.None)
        {
            return kind;
        }

        // A space that hangs or collapses never overflows, so there is no need to break before it.
        if (SpaceOf(text[offset], style) != SpaceKind.Stays)
        {
            return BreakKind.None;
        }

        // https://drafts.csswg.org/css-text-3/#overflow-wrap-property
        if (style.OverflowWrap == OverflowWrap.Anywhere || style.WordBreak == WordBreak.BreakWord)
        {
            return BreakKind.Anywhere;
        }

        return style.OverflowWrap == OverflowWrap.BreakWord ? BreakKind.Emergency : BreakKind.None;
    }
}
