using System.Text;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>A <c>text</c> element, or a <c>tspan</c>, <c>textPath</c> or link inside one.</summary>
internal sealed class TextSpan(SvgElement element, SvgContext context, TextSpan? parent)
{
    public SvgElement Element { get; } = element;

    public SvgContext Context { get; } = context;

    public TextSpan? Parent { get; } = parent;

    /// <summary>The <c>textPath</c> that the span is, or is in.</summary>
    public TextSpan? OnPath => Element.Name == "textpath" ? this : Parent?.OnPath;

    /// <summary>The span whose fill and stroke the decoration lines get.</summary>
    public TextSpan Decorator =>
        Element.Style.Decoration.Lines == DecorationLines.None ? Parent?.Decorator ?? this : this;

    /// <summary>From the <c>text</c> element down to this span.</summary>
    public IEnumerable<TextSpan> Lineage => Parent is null ? [this] : Parent.Lineage.Append(this);

    public bool Holds(SvgGlyph glyph) => glyph.Span.Lineage.Contains(this);
}

/// <summary>A character, with what the position attributes round it say of it.</summary>
internal sealed class TextCharacter(Rune rune, TextSpan span)
{
    public Rune Rune { get; } = rune;

    public TextSpan Span { get; } = span;

    public float? X { get; set; }

    public float? Y { get; set; }

    public float? ShiftX { get; set; }

    public float? ShiftY { get; set; }

    public float? Degrees { get; set; }
}

/// <summary>The characters of a <c>text</c> element, with white space collapsed.</summary>
internal sealed class TextContent
{
    public TextContent(SvgElement text, SvgContext context)
    {
        Read(new TextSpan(text, context, null));

        // A space at the end goes too. One at the start was never added.
        if (Characters is [.., var last] && IsCollapsible(last))
        {
            Characters.Remove(last);
        }
    }

    /// <summary>Each before those inside it.</summary>
    public List<TextSpan> Spans { get; } = [];

    public List<TextCharacter> Characters { get; } = [];

    private static bool KeepsSpaces(TextSpan span)
    {
        var style = span.Context.Style;
        return style.KeepsSpaces
            || style.Text.WhiteSpace is WhiteSpaceCollapse.Preserve or WhiteSpaceCollapse.BreakSpaces;
    }

    private static bool IsCollapsible(TextCharacter character) =>
        character.Rune.Value == ' ' && !KeepsSpaces(character.Span);

    private void Read(TextSpan span)
    {
        var first = Characters.Count;
        Spans.Add(span);
        foreach (var (child, text) in span.Element.Children)
        {
            if (
                child is { Name: "tspan" or "textpath" or "a", Style.Box.Display: not Display.None }
                && SvgConditions.HoldFor(child.Source)
            )
            {
                Read(new TextSpan(child, span.Context.Inside(child), span));
            }

            foreach (var written in Cased(text ?? "", span.Context.Style).EnumerateRunes())
            {
                Append(written, span);
            }
        }

        if (span.Element.Name is "text" or "tspan")
        {
            Position(span, Characters[first..]);
        }
    }

    /// <summary>
    /// Tabs and line breaks count as spaces, and a space at the start or after another is dropped.
    /// </summary>
    private void Append(Rune written, TextSpan span)
    {
        var rune = written.Value is '\t' or '\r' or '\n' ? new Rune(' ') : written;
        var isAfterWord = Characters is [.., var last] && !IsCollapsible(last);
        if (rune.Value != ' ' || KeepsSpaces(span) || isAfterWord)
        {
            Characters.Add(new TextCharacter(rune, span));
        }
    }

    private string Cased(string text, SvgStyle style)
    {
        // The character before says whether the text starts a word, for capitalize.
        var before = Characters is [.., var last] ? last.Rune.ToString()[^1] : ' ';
        return CaseMapping.Apply(text, style.Text.Transform, style.Font.Language, before);
    }

    /// <summary>Inner elements have had their say by now, and theirs stands.</summary>
    private static void Position(TextSpan span, List<TextCharacter> characters)
    {
        var element = span.Element;
        var width = span.Context.Viewport.Width;
        var height = span.Context.Viewport.Height;
        var x = element.Lengths("x");
        var y = element.Lengths("y");
        var dx = element.Lengths("dx");
        var dy = element.Lengths("dy");
        var degrees = element.Numbers("rotate");
        foreach (var (index, character) in characters.Index())
        {
            character.X ??= At(x, width);
            character.Y ??= At(y, height);
            character.ShiftX ??= At(dx, width);
            character.ShiftY ??= At(dy, height);

            // Unlike the other lists, rotate gives its last value to all the characters that are left.
            if (degrees.Length > 0)
            {
                character.Degrees ??= degrees[Math.Min(index, degrees.Length - 1)];
            }

            float? At(ValueList<Length>? list, float basis) =>
                index < list?.Count ? list.Value[index].Resolve(basis) : null;
        }
    }
}
