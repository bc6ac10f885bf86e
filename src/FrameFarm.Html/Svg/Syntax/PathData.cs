using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>Reads the <c>d</c> attribute. As in a browser, all that comes before a mistake is kept.</summary>
/// <remarks>
/// Skia's parser drops the whole path at a mistake, and does not give the vertices that markers need.
/// </remarks>
internal ref struct PathData(ReadOnlySpan<char> text, OutlineBuilder outline)
{
    private NumberScanner _scanner = new(text);
    private char _previous;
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
        var implied = '\0';
        while (!_scanner.AtEnd)
        {
            var written = _scanner.Letter() ?? implied;
            var command = char.ToUpperInvariant(written);
            _origin = written == command ? SKPoint.Empty : outline.Current;
            if ((_previous == '\0' && command != 'M') || !ReadSegment(command))
            {
                return false;
            }

            _previous = command;
            implied = written switch
            {
                'M' => 'L',
                'm' => 'l',
                'Z' or 'z' => '\0',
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
            case 'C'
            or 'S'
                when (command == 'C' ? Point() : Mirrored("CS")) is { } first
                    && Point() is { } second
                    && Point() is { } end:
                outline.CubicTo(first, _lastControl = second, end);
                return true;
            case 'Q'
            or 'T' when (command == 'Q' ? Point() : Mirrored("QT")) is { } control && Point() is { } end:
                outline.QuadTo(_lastControl = control, end);
                return true;
            case 'A'
                when _scanner.Point() is { } radii
                    && _scanner.Number() is { } degrees
                    && _scanner.Flag() is { } isLarge
                    && _scanner.Flag() is { } isClockwise
                    && Point() is { } end:
                outline.ArcTo(radii, degrees, isLarge, isClockwise, end);
                return true;
            case 'Z':
                outline.Close();
                return true;
            default:
                return false;
        }
    }

    private SKPoint? Point() => _scanner.Point() + _origin;

    /// <summary>
    /// The control point that continues a curve smoothly, if the command before was one of these.
    /// </summary>
    private readonly SKPoint Mirrored(string commands) =>
        commands.Contains(_previous) ? outline.Current + outline.Current - _lastControl : outline.Current;
}
