using FrameFarm.Html.Fonts;
using SkiaSharp;

namespace FrameFarm.Html.Text;

/// <summary>Shaped glyphs of one font, from left to right. Equal runs draw the same pixels, which is how paint spots unchanged text.</summary>
/// <param name="Positions">From the left end of the baseline.</param>
internal sealed record GlyphRun(Font Font, ValueList<ushort> Glyphs, ValueList<SKPoint> Positions, float Width);
