using FrameFarm.Html.Colors;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

internal enum PhysicalAxis : byte
{
    Horizontal,
    Vertical,
}

/// <summary>What the values of one element are relative to.</summary>
internal sealed class Surroundings
{
    public SKSize Viewport { get; init; } = new(100, 100);

    /// <summary>Null where there is no page, and font metrics are estimated.</summary>
    public FontLibrary? Fonts { get; init; }

    public ComputedStyle Root { get; set; } = ComputedStyle.Initial;

    /// <summary>
    /// The parent's while the font is being computed, then the element's own. So it is with the next two.
    /// </summary>
    public FontStyle Font { get; set; } = ComputedStyle.Initial.Font;

    public LineHeight LineHeight { get; set; }

    public CssColor Color { get; set; } = SKColors.Black;

    /// <summary>The <c>zoom</c> that the font and the line height have multiplied in.</summary>
    public float Zoom { get; set; } = 1;

    /// <summary>The same for the root's.</summary>
    public float RootZoom { get; set; } = 1;

    public FontSize ParentFontSize { get; set; } = FontSize.Medium;

    public SKColor? Accent { get; set; }

    public bool IsDark { get; set; }

    public bool IsSvg { get; set; }

    /// <summary>The element's lines run up or down, so its inline axis is the vertical one.</summary>
    public bool IsVertical { get; set; }

    /// <summary>
    /// Gives the width, or the height, of the nearest query container that has one. Null if there is none.
    /// </summary>
    public Func<PhysicalAxis, float?>? ContainerSize { get; set; }

    public FontMetrics MetricsOf(FontStyle font) => Fonts?.Primary(font).Metrics ?? Estimate(font.Size);

    /// <summary>
    /// Half an em is the spec's fallback for <c>ex</c> and <c>ch</c>. The rest is near to what text fonts
    /// have.
    /// </summary>
    private static FontMetrics Estimate(float size) =>
        new(Ascent: size * 0.9f, Descent: size * 0.25f, LineGap: 0, XHeight: size / 2, ZeroWidth: size / 2);
}
