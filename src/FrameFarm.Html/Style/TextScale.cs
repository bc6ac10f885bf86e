namespace FrameFarm.Html.Style;

/// <summary>How far <c>data-fit</c> has shrunk an element's text, as shares of what its CSS says.</summary>
/// <param name="Font">For the font's size, and the spacing of letters and words.</param>
/// <param name="Line">For a line height that is a length.</param>
internal readonly record struct TextScale(float Font, float Line)
{
    public static TextScale None => new(1, 1);

    public TextScale Within(TextScale outer) => new(Font * outer.Font, Line * outer.Line);

    public FontStyle Apply(FontStyle font) => this == None ? font : font with { Size = font.Size * Font };

    public LineHeight Apply(LineHeight height) => height with { Pixels = height.Pixels * Line };

    public TextStyle Apply(TextStyle text) =>
        this == None
            ? text
            : text with
            {
                LineHeight = Apply(text.LineHeight),
                LetterSpacing = text.LetterSpacing * Font,
                WordSpacing = text.WordSpacing * Font,
            };
}
