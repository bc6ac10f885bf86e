using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// The <c>display</c> property: https://drafts.csswg.org/css-display-3/#the-display-properties
/// </summary>
internal static class DisplayGrammar
{
    private static readonly Keywords Displays = Keywords.InOrder(
        typeof(Display),
        "inline block inline-block flow-root list-item flex|-webkit-flex inline-flex|-webkit-inline-flex "
            + "grid inline-grid table inline-table table-caption table-header-group table-row-group "
            + "table-footer-group table-row table-cell table-column-group table-column contents none",
        unsupported: "math"
    );

    /// <summary>
    /// A <see cref="Display"/>, a keyword of ruby, or that of the flexible box of 2009, whose meaning depends
    /// on <c>-webkit-box-orient</c>.
    /// </summary>
    public static object? Read(ValueReader reader)
    {
        if (reader.Several<string>(CombinableKeyword) is not { } words)
        {
            return reader.Keyword("-webkit-box", "-webkit-inline-box", "ruby-text") ?? Displays.Read(reader);
        }

        // The outer and the inner type may come in any order, so the words are sorted.
        return string.Join(' ', words.Order(StringComparer.Ordinal)) switch
        {
            "inline" or "flow inline" => Display.Inline,
            "block" or "flow" or "block flow" => Display.Block,
            "flow-root inline" => Display.InlineBlock,
            "flow-root" or "block flow-root" => Display.FlowRoot,
            "list-item" or "block list-item" or "flow list-item" or "block flow list-item" =>
                Display.ListItem,
            "inline list-item" or "flow inline list-item" => reader.Unsupported(
                "'inline list-item'",
                Display.Inline
            ),
            "flex" or "block flex" => Display.Flex,
            "flex inline" => Display.InlineFlex,
            "grid" or "block grid" => Display.Grid,
            "grid inline" => Display.InlineGrid,
            "table" or "block table" => Display.Table,
            "inline table" => Display.InlineTable,
            "ruby" or "inline ruby" => "ruby",
            "block ruby" => "block ruby",
            _ => null,
        };
    }

    /// <summary>Ruby and its annotations are otherwise plain inline or block boxes.</summary>
    public static RubyRole RubyRoleOf(object? display) =>
        display switch
        {
            "ruby" or "block ruby" => RubyRole.Container,
            "ruby-text" => RubyRole.Annotation,
            _ => RubyRole.None,
        };

    /// <summary>
    /// What the root, a float, an absolute box, or a flex or grid item becomes:
    /// https://drafts.csswg.org/css-display-3/#transformations
    /// </summary>
    public static Display Blockify(Display display) =>
        display switch
        {
            Display.InlineFlex => Display.Flex,
            Display.InlineGrid => Display.Grid,
            Display.InlineTable => Display.Table,
            Display.Inline or Display.InlineBlock => Display.Block,
            >= Display.TableCaption and <= Display.TableColumn => Display.Block,
            _ => display,
        };

    public static bool IsInlineLevel(Display display) =>
        display
            is Display.Inline
                or Display.InlineBlock
                or Display.InlineFlex
                or Display.InlineGrid
                or Display.InlineTable;

    private static string? CombinableKeyword(ValueReader reader) =>
        reader.Keyword("block", "inline", "flow", "flow-root", "flex", "grid", "table", "list-item", "ruby");
}
