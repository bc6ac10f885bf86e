using SkiaSharp;

namespace FrameFarm.Html.Colors;

/// <summary>
/// A computed colour that is not a legacy one. It may lie outside sRGB, and is clipped only to be painted, so
/// that all blending comes first. A computed legacy colour is a plain <see cref="SKColor"/>.
/// </summary>
internal sealed record ModernColor(CssColor Exact)
{
    public SKColor Clipped { get; } = Exact.ToSkia();

    /// <summary>Null for a legacy colour.</summary>
    public static ModernColor? Of(CssColor color) => color.IsLegacy ? null : new(color);

    /// <summary>The colour as the value of a property.</summary>
    public static object Computed(CssColor color) => Of(color) ?? (object)color.ToSkia();

    /// <summary>The colour that a value is, if it is one.</summary>
    public static CssColor? In(object? value) =>
        value switch
        {
            SKColor legacy => CssColor.From(legacy),
            ModernColor modern => modern.Exact,
            _ => (CssColor?)null,
        };
}
