using FrameFarm.Html.Fonts;

#pragma warning disable CS9113, CA1822 // Signatures only, until the text engine fills them in.
namespace FrameFarm.Html.Layout.Inline;

/// <summary>Sets the content of boxes whose formatting is <see cref="Formatting.Lines"/>.</summary>
internal sealed class InlineLayout(FontLibrary fonts, Warnings warnings)
{
    /// <param name="contribution">The margin-box widths of an atomic inline or a float.</param>
    public ContentWidths Measure(BlockBox container, Func<BlockBox, ContentWidths> contribution) => default;

    /// <summary>Fills in the fragments of the text and inline boxes. The container's border and padding are already set.</summary>
    /// <param name="width">That of the container's content box.</param>
    public LinesResult LayOut(BlockBox container, float width, ILineHost host) => default;
}
