using System.Drawing;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

/// <summary>The named and the system colours: https://drafts.csswg.org/css-color-4/#named-colors</summary>
internal static class NamedColors
{
    private const uint Opaque = 0xFF000000;

    private static readonly Dictionary<string, uint> ByName = ListColors();

    /// <param name="name">In lower case.</param>
    public static SKColor? Find(string name, ValueContext context)
    {
        if (ByName.TryGetValue(name, out var argb))
        {
            return new SKColor(argb);
        }

        if (SystemColor(name, context) is not var (light, dark))
        {
            return null;
        }

        var rgb = context.Surroundings.IsDark ? dark : light;
        return new SKColor(rgb | Opaque);
    }

    /// <summary>Chromium's, for the light and the dark colour scheme.</summary>
    private static (uint Light, uint Dark)? SystemColor(string name, ValueContext context) =>
        name switch
        {
            "canvas" or "window" => (0xFFFFFF, 0x121212),
            "canvastext" or "buttontext" or "fieldtext" or "windowtext" => (0x000000, 0xFFFFFF),
            "buttonborder" => (0x000000, 0xFFFFFF),
            "linktext" or "-webkit-link" => (0x0000EE, 0x9E9EFF),
            "visitedtext" => (0x551A8B, 0xD0ADF0),
            "activetext" => (0xFF0000, 0xFF0000),
            "buttonface" => (0xEFEFEF, 0x6B6B6B),
            "field" => (0xFFFFFF, 0x3B3B3B),
            "graytext" => (0x808080, 0x808080),
            "mark" => (0xFFFF00, 0xFFFF00),
            "marktext" => (0x000000, 0x000000),
            "highlight" or "selecteditem" => (0x1967D2, 0x99C8FF),
            "accentcolor" when context.Surroundings.Accent is { } accent => ((uint)accent, (uint)accent),
            "accentcolor" => (0x0075FF, 0x99C8FF),
            "highlighttext" or "selecteditemtext" or "accentcolortext" => (0xFFFFFF, 0x3B3B3B),
            "-webkit-focus-ring-color" => (0x101010, 0xFFFFFF),
            _ => null,
        };

    /// <summary>.NET knows the names of CSS, but for its second spelling of grey.</summary>
    private static Dictionary<string, uint> ListColors()
    {
        var colors = new Dictionary<string, uint> { ["transparent"] = 0 };
        for (var known = KnownColor.AliceBlue; known <= KnownColor.RebeccaPurple; known++)
        {
            if (Color.FromKnownColor(known) is { IsSystemColor: false } color)
            {
                var name = color.Name.ToLowerInvariant();
                var argb = (uint)color.ToArgb();
                colors[name] = argb;
                colors[name.Replace("gray", "grey", StringComparison.Ordinal)] = argb;
            }
        }

        return colors;
    }
}
