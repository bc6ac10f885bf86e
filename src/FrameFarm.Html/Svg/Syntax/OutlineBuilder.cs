using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// Builds a path, and keeps the vertices as they were written: Skia's own split an arc in pieces.
/// </summary>
/// <remarks>Their directions follow https://www.w3.org/TR/SVG2/paths.html#PathDirectionality</remarks>
internal sealed class OutlineBuilder : IDisposable
{
    private readonly SKPathBuilder _path = new();
    private readonly List<Vertex> _vertices = [];
    private int _subpathStart;
    private bool _isClosed;

    public SKPoint Current => _vertices.Count == 0 ? SKPoint.Empty : _vertices[^1].At;

    public void MoveTo(SKPoint point)
    {
        _path.MoveTo(point);
        _subpathStart = _vertices.Count;
        _isClosed = false;
        _vertices.Add(new Vertex(point, default, default));
    }

    public void LineTo(SKPoint end)
    {
        _path.LineTo(end);
        Reach(end, end - Current, end - Current);
    }

    public void QuadTo(SKPoint control, SKPoint end)
    {
        _path.QuadTo(control, end);
        var chord = end - Current;
        Reach(end, Either(control - Current, chord), Either(end - control, chord));
    }

    public void CubicTo(SKPoint first, SKPoint second, SKPoint end)
    {
        _path.CubicTo(first, second, end);
        var chord = end - Current;

        // A control point that lies on its end gives no direction, and the next one stands in.
        var leaving = Either(first - Current, Either(second - Current, chord));
        var arriving = Either(end - second, Either(end - first, chord));
        Reach(end, leaving, arriving);
    }

    public void ArcTo(SKPoint radii, float degrees, bool isLarge, bool isClockwise, SKPoint end)
    {
        var size = isLarge ? SKPathArcSize.Large : SKPathArcSize.Small;
        var direction = isClockwise ? SKPathDirection.Clockwise : SKPathDirection.CounterClockwise;
        _path.ArcTo(radii, degrees, size, direction, end);

        // Where the ellipse is a unit circle, each tangent is turned from the chord by half the angle that
        // the arc spans.
        var ellipse = SKMatrix
            .CreateRotationDegrees(degrees)
            .PreConcat(SKMatrix.CreateScale(Math.Abs(radii.X), Math.Abs(radii.Y)));
        var chord = ellipse.TryInvert(out var toCircle) ? toCircle.MapVector(end - Current) : default;
        var half = MathF.Asin(Math.Min(1, chord.Length / 2));
        var angle = isLarge ? MathF.PI - half : half;
        var turn = isClockwise ? angle : -angle;
        Reach(end, Tangent(-turn), Tangent(turn));

        SKPoint Tangent(float radians) =>
            Either(ellipse.MapVector(SKMatrix.CreateRotation(radians).MapVector(chord)), end - Current);
    }

    public void Close()
    {
        _path.Close();
        var start = _vertices[_subpathStart].At;

        // Closing a second time goes nowhere, and so has no direction.
        var closing = _isClosed ? default : Either(start - Current, _vertices[^1].In);
        Reach(start, closing, closing);

        // The first and last vertices are one point, and each takes the direction that it lacks from the
        // other.
        _vertices[^1] = _vertices[^1] with { Out = _vertices[_subpathStart].Out };
        _vertices[_subpathStart] = _vertices[_subpathStart] with { In = closing };
        _isClosed = true;
    }

    public Outline Build() => new(_path.Detach(), _vertices);

    public void Dispose() => _path.Dispose();

    private static SKPoint Either(SKPoint direction, SKPoint ifNone) =>
        direction.IsEmpty ? ifNone : direction;

    /// <summary>Records a segment, with its directions at the vertex that it leaves and at its end.</summary>
    private void Reach(SKPoint end, SKPoint leaving, SKPoint arriving)
    {
        // A vertex that closes a subpath keeps the direction in which that began, whatever follows it.
        if (!_isClosed)
        {
            _vertices[^1] = _vertices[^1] with { Out = leaving };
        }

        _isClosed = false;
        _vertices.Add(new Vertex(end, arriving, default));
    }
}
