using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// The <c>transform</c> attribute, which unlike the CSS property has no units and may rotate about a point.
/// </summary>
internal static class TransformList
{
    public static SKMatrix? Read(string text)
    {
        var matrix = SKMatrix.Identity;
        var rest = text.AsSpan().Trim();
        while (rest is not ("" or "none"))
        {
            var open = rest.IndexOf('(');
            var close = rest.IndexOf(')');
            if (
                open < 0
                || close < open
                || Step(
                    rest[..open].TrimEnd(),
                    NumberScanner.ReadAll(rest[(open + 1)..close], out var isWhole)
                )
                    is not { } step
                || !isWhole
            )
            {
                return null;
            }

            matrix = matrix.PreConcat(step);
            rest = rest[(close + 1)..].TrimStart(" ,\t\r\n");
        }

        return matrix;
    }

    private static SKMatrix? Step(ReadOnlySpan<char> name, float[] numbers) =>
        name switch
        {
            "matrix" when numbers is [var a, var b, var c, var d, var e, var f] => new SKMatrix(
                a,
                c,
                e,
                b,
                d,
                f,
                0,
                0,
                1
            ),
            "translate" when numbers is [var x] => SKMatrix.CreateTranslation(x, 0),
            "translate" when numbers is [var x, var y] => SKMatrix.CreateTranslation(x, y),
            "scale" when numbers.Length is 1 or 2 => SKMatrix.CreateScale(numbers[0], numbers[^1]),
            "rotate" when numbers is [var degrees] => SKMatrix.CreateRotationDegrees(degrees),
            "rotate" when numbers is [var degrees, var x, var y] => SKMatrix.CreateRotationDegrees(
                degrees,
                x,
                y
            ),
            "skewX" when numbers is [var degrees] => SKMatrix.CreateSkew(
                MathF.Tan(float.DegreesToRadians(degrees)),
                0
            ),
            "skewY" when numbers is [var degrees] => SKMatrix.CreateSkew(
                0,
                MathF.Tan(float.DegreesToRadians(degrees))
            ),
            _ => null,
        };
}
