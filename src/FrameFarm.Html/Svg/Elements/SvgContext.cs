using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>All that an element's look depends on besides the element itself.</summary>
/// <param name="Viewport">What percentages are shares of.</param>
internal readonly record struct SvgContext(SvgStyle Style, SKSize Viewport, Definitions Definitions)
{
    /// <summary>
    /// From user units to the CSS pixels of the outer viewport. Read it through
    /// <c>SceneBuilder.MatrixOf</c>.
    /// </summary>
    public SKMatrix Matrix { get; init; }

    /// <summary>
    /// Under a CSS transform, which may move it slowly, so text is not put on whole pixels.
    /// </summary>
    public bool Glides { get; init; }

    /// <summary>Inside a clip path, where only geometry counts.</summary>
    public bool IsClip { get; init; }

    /// <summary>Inside what a <c>use</c> element shows.</summary>
    public bool IsCopy { get; init; }

    /// <summary>Inside a definition that is not displayed.</summary>
    public bool IsHidden { get; init; }

    /// <summary>
    /// The basis of a percentage that is neither horizontal nor vertical:
    /// https://www.w3.org/TR/SVG2/coords.html#Units
    /// </summary>
    public float Diagonal =>
        MathF.Sqrt(((Viewport.Width * Viewport.Width) + (Viewport.Height * Viewport.Height)) / 2);

    public SvgContext Inside(SvgElement element) => this with { Style = Style.With(element) };

    /// <summary>
    /// For the content of a pattern, mask, clip path or marker, which inherits where it is written, not where
    /// used.
    /// </summary>
    public SvgContext Inside(Definition definition) =>
        this with
        {
            Style = definition.Inherited.With(definition.Element),
            IsClip = false,
            IsHidden = definition.Hiding != Hiding.None,
        };

    public SvgContext Through(SKMatrix matrix) => this with { Matrix = Matrix.PreConcat(matrix) };

    /// <summary>The point that two attributes give. One that is missing counts as zero.</summary>
    public SKPoint Point(SvgElement element, string x, string y) =>
        new(
            element.Length(x)?.Resolve(Viewport.Width) ?? 0,
            element.Length(y)?.Resolve(Viewport.Height) ?? 0
        );

    public float? Width(SvgElement element) =>
        Side(element, "width", element.Style.Box.Width)?.Resolve(Viewport.Width);

    public float? Height(SvgElement element) =>
        Side(element, "height", element.Style.Box.Height)?.Resolve(Viewport.Height);

    /// <summary>Whether the element's width or height is a share of the viewport's.</summary>
    public static bool HasRelativeSize(SvgElement element) =>
        Side(element, "width", element.Style.Box.Width)?.IsRelative == true
        || Side(element, "height", element.Style.Box.Height)?.IsRelative == true;

    /// <summary>The area of a pattern, mask or filter.</summary>
    /// <param name="box">What the lengths are shares of, or null if they are in user units.</param>
    /// <param name="margin">How far the area reaches on every side when not given, in percent.</param>
    public SKRect Region(Func<string, Length?> read, SKRect? box, float margin)
    {
        var basis = box is null ? Viewport : new SKSize(1, 1);
        var start = Length.FromPercent(-margin);
        var size = Length.FromPercent(100 + (2 * margin));
        var region = SKRect.Create(
            (read("x") ?? start).Resolve(basis.Width),
            (read("y") ?? start).Resolve(basis.Height),
            Math.Max(0, (read("width") ?? size).Resolve(basis.Width)),
            Math.Max(0, (read("height") ?? size).Resolve(basis.Height))
        );
        return box is { } bounds ? Syntax.ViewBox.UnitsOf(bounds).MapRect(region) : region;
    }

    /// <summary>
    /// A length in CSS wins over the attribute, except on an <c>svg</c> or an animated one.
    /// </summary>
    private static Length? Side(SvgElement element, string name, Length css) =>
        css.IsKeyword || element.Name == "svg" || element.IsAnimated(name) ? element.Length(name) : css;
}
