using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Lettering;

/// <summary>
/// SkiaSharp thickens light text and thins dark text much more than Chromium does. It cannot tell the colour
/// of an image, so text drawn with an image of one pixel keeps its true weight.
/// </summary>
internal static class NeutralInk
{
    /// <summary>Opaque: the paint's own colour gives the alpha.</summary>
    public static SKShader Of(SKColor color)
    {
        var opaque = (uint)color.WithAlpha(byte.MaxValue);
        using var pixel = SKImage.FromPixelCopy(Offscreen.Format(1, 1), MemoryMarshal.AsBytes([opaque]));
        return pixel.ToShader();
    }
}
