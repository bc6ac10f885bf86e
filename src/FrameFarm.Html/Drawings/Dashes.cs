using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>
/// Dashes and dots, sized and spaced as Chromium does it, so that a line starts and ends with a whole one.
/// </summary>
internal static class Dashes
{
    /// <summary>In pixels. The dots of a wider line are round.</summary>
    private const float WidestSquareDot = 3;

    /// <summary>
    /// In pixels. A thinner line gets longer dashes and gaps for its width, or they would run together.
    /// </summary>
    private const float ThinnestWideDash = 3;

    /// <summary>
    /// In pixels. Taken off each gap, so that rounding cannot push the last dot off the line.
    /// </summary>
    private const float Slack = 0.01f;

    public static void DrawLine(
        SKCanvas canvas,
        SKPoint from,
        SKPoint to,
        float width,
        bool isDotted,
        SKColor color
    )
    {
        var length = SKPoint.Distance(from, to);
        if (IsRound(width, isDotted) && length > width)
        {
            // A round dot is centred on its point of the line.
            var inward = new SKPoint(
                (to.X - from.X) / length * width / 2,
                (to.Y - from.Y) / length * width / 2
            );
            from += inward;
            to -= inward;
        }

        using var paint = Stroke(length, isClosed: false, width, isDotted, color);
        canvas.DrawLine(from, to, paint);
    }

    /// <param name="thickness">
    /// How wide to stroke, where a clip will cut the dashes down to their width.
    /// </param>
    public static void DrawLoop(
        SKCanvas canvas,
        SKPath loop,
        float width,
        float thickness,
        bool isDotted,
        SKColor color
    )
    {
        using var measure = new SKPathMeasure(loop);
        using var paint = Stroke(MathF.Floor(measure.Length), isClosed: true, width, isDotted, color);
        paint.StrokeWidth = IsRound(width, isDotted) ? width : thickness;
        canvas.DrawPath(loop, paint);
    }

    private static bool IsRound(float width, bool isDotted) => isDotted && width > WidestSquareDot;

    private static SKPaint Stroke(float length, bool isClosed, float width, bool isDotted, SKColor color)
    {
        var intervals = IsRound(width, isDotted)
            ? RoundIntervals(length, isClosed, width)
            : SquareIntervals(length, isClosed, width, isDotted);
        using var dashes = intervals is null ? null : SKPathEffect.CreateDash(intervals, 0);
        return new SKPaint
        {
            Color = color,
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = width,
            StrokeCap = IsRound(width, isDotted) ? SKStrokeCap.Round : SKStrokeCap.Butt,
            PathEffect = dashes,
        };
    }

    /// <summary>
    /// A round dot is a dash of no length with round caps, so its gap runs from centre to centre.
    /// </summary>
    private static float[] RoundIntervals(float length, bool isClosed, float width)
    {
        if (length < 2 * width)
        {
            // There is room for one dot only.
            return [0, 2 * width];
        }

        return [0, FittedGap(length, isClosed, width, width) + width - Slack];
    }

    /// <summary>A dash and a gap, or null for a line so short that it is drawn solid.</summary>
    private static float[]? SquareIntervals(float length, bool isClosed, float width, bool isDotted)
    {
        var (dash, gap) = IdealIntervals(width, isDotted);
        if (length <= 2 * dash)
        {
            return null;
        }

        // Two dashes are shrunk to fit, with their gaps. A loop has as many gaps as dashes, and a line one
        // fewer.
        var twoDashes = (2 * dash) + (isClosed ? 2 * gap : gap);
        if (length <= twoDashes)
        {
            return [dash * length / twoDashes, gap * length / twoDashes];
        }

        return [dash, isDotted ? gap : FittedGap(length, isClosed, dash, gap)];
    }

    private static (float Dash, float Gap) IdealIntervals(float width, bool isDotted)
    {
        if (isDotted)
        {
            return (width, width);
        }

        return width >= ThinnestWideDash ? (2 * width, width) : (3 * width, 2 * width);
    }

    /// <summary>Of the gaps that fit a whole number of dashes, the one nearest to that wanted.</summary>
    private static float FittedGap(float length, bool isClosed, float dash, float wanted)
    {
        var fewer = MathF.Floor((isClosed ? length : length + wanted) / (dash + wanted));
        var wider = GapFor(fewer);
        var narrower = GapFor(fewer + 1);
        var isWiderNearer = Math.Abs(wider - wanted) < Math.Abs(narrower - wanted);
        return narrower <= 0 || isWiderNearer ? wider : narrower;

        float GapFor(float dashes) => (length - (dashes * dash)) / (isClosed ? dashes : dashes - 1);
    }
}
