using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// The double of a text box that shows its text on the first line, in the style of <c>::first-line</c>.
/// </summary>
/// <param name="firstLine">The pseudo-element.</param>
internal sealed class FirstLineText(TextBox original, StyledElement firstLine)
    : TextBox(original.Source, original.Text)
{
    private (ComputedStyle Own, ComputedStyle Line, ComputedStyle Merged) _latest;

    public override ComputedStyle Style
    {
        get
        {
            // Either style may change between frames while the boxes stay.
            var (own, line, known) = _latest;
            if (ReferenceEquals(own, Source.Style) && ReferenceEquals(line, firstLine.Style))
            {
                return known;
            }

            var merged = Merge(Source.Style, firstLine.Parent!.Style, firstLine.Style);
            _latest = (Source.Style, firstLine.Style, merged);
            return merged;
        }
    }

    /// <summary>The text's double, which is added to the tree when first asked for.</summary>
    public static FirstLineText Of(TextBox text, InlineBox firstLine)
    {
        var parent = text.Parent == firstLine.Parent ? firstLine : text.Parent!;
        var found = parent.Children.OfType<FirstLineText>().FirstOrDefault(other => other.IsDoubleOf(text));
        if (found is null)
        {
            found = new FirstLineText(text, firstLine.Source) { Parent = parent };
            parent.Children.Add(found);
        }

        return found;
    }

    /// <summary>
    /// What the text has in common with its block counts as inherited, and so comes from the first line
    /// instead.
    /// </summary>
    private static ComputedStyle Merge(ComputedStyle own, ComputedStyle block, ComputedStyle line)
    {
        return own with
        {
            Font = own.Font with
            {
                Families = Pick(style => style.Font.Families),
                Size = Pick(style => style.Font.Size),
                Weight = Pick(style => style.Font.Weight),
                Slant = Pick(style => style.Font.Slant),
                Stretch = Pick(style => style.Font.Stretch),
                Features = Pick(style => style.Font.Features),
                Variations = Pick(style => style.Font.Variations),
            },
            Text = own.Text with
            {
                LineHeight = Pick(style => style.Text.LineHeight),
                LetterSpacing = Pick(style => style.Text.LetterSpacing),
                WordSpacing = Pick(style => style.Text.WordSpacing),
                Transform = Pick(style => style.Text.Transform),
            },
            Ink = own.Ink with
            {
                Color = Pick(style => style.Ink.Color),
                TextShadows = Pick(style => style.Ink.TextShadows),
            },
        };

        T Pick<T>(Func<ComputedStyle, T> value)
        {
            var isInherited = Equals(value(own), value(block));
            return value(isInherited ? line : own);
        }
    }

    private bool IsDoubleOf(TextBox text) => text == original;
}
