using FrameFarm.Html.Fonts;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>A glyph on its way to its place. Lengths are in user units.</summary>
internal sealed class SvgGlyph(TextSpan span, Font font, ushort id, float scale)
{
    public TextSpan Span { get; } = span;

    public Font Font { get; } = font;

    public ushort Id { get; } = id;

    /// <summary>
    /// The font's pixels per user unit: the font is chosen for the size that the text is shown at.
    /// </summary>
    public float Scale { get; } = scale;

    /// <summary>
    /// The left end of the baseline, which all glyphs of a cluster share, as they do its advance.
    /// </summary>
    public SKPoint Position { get; set; }

    /// <summary>From there to the glyph's own origin, as for an accent. In the font's pixels.</summary>
    public SKPoint Offset { get; init; }

    /// <summary>A cluster is a letter with its marks, or a ligature. It is moved and turned as one.</summary>
    public bool StartsCluster { get; init; }

    public float Advance { get; set; }

    /// <summary>
    /// About the position: the turn from <c>rotate</c> and from a path, and the stretch from
    /// <c>textLength</c>.
    /// </summary>
    public SKMatrix Distortion { get; set; } = SKMatrix.Identity;

    /// <summary>A chunk runs from one absolute position to the next, and is anchored as one.</summary>
    public bool StartsChunk { get; set; }

    /// <summary>From the font's pixels, with the origin at the position, to user units.</summary>
    public SKMatrix Matrix =>
        SKMatrix.CreateScaleTranslation(1 / Scale, 1 / Scale, Position.X, Position.Y).PreConcat(Distortion);

    /// <summary>
    /// The glyph's advance by the font's height, with any ink outside that. In the font's pixels.
    /// </summary>
    public required SKRect Cell { get; init; }

    /// <summary>Whether one straight line can run under both.</summary>
    public bool Continues(SvgGlyph before) =>
        !StartsChunk
        && Position.Y == before.Position.Y
        && Distortion.IsIdentity
        && before.Distortion.IsIdentity;

    public void Move(float x, float y = 0) => Position += new SKPoint(x, y);
}
