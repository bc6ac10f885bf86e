using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>
/// One drawing call on a 2D canvas, with all of the context's state that it needs. It is a shape, a text or
/// an image.
/// </summary>
/// <param name="Matrix">As <c>setTransform</c> takes it.</param>
/// <param name="Clip">An index into the film's clips, or -1.</param>
internal sealed record CanvasMark(
    float[] Matrix,
    int Clip = -1,
    float Alpha = 1,
    SKBlendMode Blend = SKBlendMode.SrcOver
)
{
    public CanvasShape? Shape { get; init; }

    public CanvasText? Text { get; init; }

    public CanvasImage? Image { get; init; }

    public CanvasInk? Ink { get; init; }

    /// <summary>Absent for a fill.</summary>
    public CanvasLine? Line { get; init; }

    public CanvasShadow? Shadow { get; init; }
}

/// <param name="Steps">In the canvas's pixels: each <see cref="PathStep"/> followed by its numbers.</param>
internal sealed record CanvasShape(float[] Steps, bool EvenOdd = false);

internal enum PathStep
{
    Move,
    Line,
    Quad,
    Cubic,
    Conic,
    Close,
}

/// <summary>A shape, within the clip that was in force before it.</summary>
internal sealed record CanvasClip(CanvasShape Shape, int Outer);

internal sealed record CanvasFont(string Families, float Size, float Weight, bool Italic);

/// <param name="X">The left end of the baseline.</param>
/// <param name="Squeeze">What the width is scaled by.</param>
internal sealed record CanvasText(string Text, CanvasFont Font, float X, float Y, float Squeeze);

/// <summary>A file, or else an index into the film's bitmaps.</summary>
internal sealed record CanvasSource(string? Url = null, int Bitmap = -1);

/// <param name="From">Left, top, width and height.</param>
internal sealed record CanvasImage(CanvasSource Source, float[] From, float[] To, bool Smooth);

/// <summary>A colour, a gradient or a pattern.</summary>
internal sealed record CanvasInk(
    uint Color = 0xFF000000,
    CanvasGradient? Gradient = null,
    CanvasPattern? Pattern = null
);

/// <param name="Geometry">
/// The arguments that made it: three for a conic gradient, four for a linear one and six for a radial one.
/// </param>
internal sealed record CanvasGradient(float[] Geometry, float[] Offsets, uint[] Colors);

internal sealed record CanvasPattern(CanvasSource Source, bool RepeatsX, bool RepeatsY);

internal sealed record CanvasLine(
    float Width,
    SKStrokeCap Cap,
    SKStrokeJoin Join,
    float Miter,
    float[] Dashes,
    float DashOffset
);

internal sealed record CanvasShadow(uint Color, float X, float Y, float Blur);
