using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// Reads the <c>d</c> attribute. All that comes before a mistake is kept:
/// https://www.w3.org/TR/SVG2/paths.html#PathDataErrorHandling
/// </summary>
/// <remarks>
/// Skia's parser drops the whole path at a mistake, and does not give the vertices that markers need.
/// </remarks>
internal ref struct PathData(ReadOnlySpan<char> text, OutlineBuilder outline)
{
    private const char NoCommand = '\0';

    private NumberScanner _scanner = new(text);
    private char _previous = NoCommand;
    private SKPoint _lastControl;

    /// <summary>What coordinates are measured from: the current point, for a command in lower case.</summary>
    private SKPoint _origin;

    public static Outline Read(ReadOnlySpan<char> text, out bool isWhole)
    {
        using var outline = new OutlineBuilder();
        isWhole = new PathData(text, outline).ReadCommands();
        return outline.Build();
    }

    private bool ReadCommands()
    {
        var implied = NoCommand;
        while (!_scanner.AtEnd)
        {
            var written = _scanner.Letter() ?? implied;
            var command = char.ToUpperInvariant(written);
            _origin = written == command ? SKPoint.Empty : outline.Current;
            var lacksStart = _previous == NoCommand && command != 'M';
            if (lacksStart || !ReadSegment(command))
            {
                return false;
            }

            _previous = command;

            // Numbers without a letter repeat the command, except that those after a move are lines.
            implied = written switch
            {
                'M' => 'L',
                'm' => 'l',
                'Z' or 'z' => NoCommand,
                _ => written,
            };
        }

        return true;
    }

    private bool ReadSegment(char command)
    {
        switch (command)
        {
            case 'M' when Point() is { } end:
                outline.MoveTo(end);
                return true;
            case 'L' when Point() is { } end:
                outline.LineTo(end);
                return true;
            case 'H' when _scanner.Number() is { } x:
                outline.LineTo(new SKPoint(_origin.X + x, outline.Current.Y));
                return true;
            case 'V' when _scanner.Number() is { } y:
                outline.LineTo(new SKPoint(outline.Current.X, _origin.Y + y));
                return true;
            case 'C':
                return ReadCubic(Point());
            case 'S':
                return ReadCubic(Mirrored("CS"));
            case 'Q':
                return ReadQuadratic(Point());
            case 'T':
                return ReadQuadratic(Mirrored("QT"));
            case 'A':
                return ReadArc();
            case 'Z':
                outline.Close();
                return true;
            default:
                return false;
        }
    }

    private bool ReadCubic(SKPoint? first)
    {
        if (first is null || Point() is not { } second || Point() is not { } end)
        {
            return false;
        }

        outline.CubicTo(first.Value, second, end);
        _lastControl = second;
        return true;
    }

    private bool ReadQuadratic(SKPoint? control)
    {
        if (control is null || Point() is not { } end)
        {
            return false;
        }

        outline.QuadTo(control.Value, end);
        _lastControl = control.Value;
        return true;
    }

    private bool ReadArc()
    {
        if (_scanner.Point() is not { } radii || _scanner.Number() is not { } degrees)
        {
            return false;
        }

        if (_scanner.Flag() is not { } isLarge || _scanner.Flag() is not { } isClockwise)
        {
            return false;
        }

        if (Point() is not { } end)
        {
            return false;
        }

        outline.ArcTo(radii, degrees, isLarge, isClockwise, end);
        return true;
    }

    private SKPoint? Point() => _scanner.Point() + _origin;

    /// <summary>
    /// The control point that continues a curve smoothly, if the command before was one of these.
    /// </summary>
    private readonly SKPoint Mirrored(string commands) =>
        commands.Contains(_previous) ? outline.Current + outline.Current - _lastControl : outline.Current;
}
