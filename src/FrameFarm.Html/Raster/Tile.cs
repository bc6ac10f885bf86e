using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>A part of the frame that is being painted.</summary>
/// <param name="Canvas">The whole frame's, clipped to the area.</param>
/// <param name="Pixels">The whole frame's, with room for one vector after the last.</param>
internal readonly record struct Tile(SKRectI Area, SKCanvas Canvas, byte[] Pixels, int FrameWidth);
