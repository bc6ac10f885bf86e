using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>A part of the frame that is being painted.</summary>
/// <param name="Canvas">The whole frame's, clipped to the area.</param>
/// <param name="Pixels">The whole frame's, with room for one vector after the last.</param>
internal readonly record struct Tile(SKRectI Area, SKCanvas Canvas, byte[] Pixels, int FrameWidth)
{
    /// <summary>The frame's pixels from a point on.</summary>
    public Span<uint> RowAt(int x, int y) => MemoryMarshal.Cast<byte, uint>(Pixels.AsSpan())[((y * FrameWidth) + x)..];
}
