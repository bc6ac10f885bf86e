using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// A point where a marker may go, with the directions in which the path arrives and leaves: zero where it
/// does not.
/// </summary>
internal readonly record struct Vertex(SKPoint At, SKPoint In, SKPoint Out);

/// <summary>A shape's geometry.</summary>
/// <param name="Vertices">Empty for a shape that takes no markers.</param>
internal sealed record Outline(SKPath Path, IReadOnlyList<Vertex> Vertices)
{
    public SKRect Bounds { get; } = Path.TightBounds;

    public HintedGlyphs? Glyphs { get; init; }

    /// <summary>Hinting may move an edge by a pixel.</summary>
    public SKRect Reach =>
        Glyphs is { Scale: var scale } ? SKRect.Inflate(Bounds, 1 / scale, 1 / scale) : Bounds;
}

/// <summary>
/// The glyphs that an outline is made of, which are sharper than it is where they are drawn upright at their
/// own scale.
/// </summary>
internal sealed record HintedGlyphs(SKTextBlob Blob, float Scale);
