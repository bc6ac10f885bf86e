using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// The <c>transform</c> attribute, which unlike the CSS property has no units and may rotate about a point.
/// </summary>
/// <remarks>See https://www.w3.org/TR/css-transforms-1/#svg-transform</remarks>
internal static class TransformList
{
    /// <summary>Null if any part has a mistake.</summary>
    public static SKMatrix? Read(string text)
    {
        var matrix = SKMatrix.Identity;
        var rest = text.AsSpan().Trim();
        while (rest is not ("" or "none"))
        {
            var open = rest.IndexOf('(');
            var close = rest.IndexOf(')');
            if (open < 0 || close < open)
            {
                return null;
            }

            var name = rest[..open].TrimEnd();
            var numbers = NumberScanner.ReadAll(rest[(open + 1)..close], out var isWhole);
            if (!isWhole || Step(name, numbers) is not { } step)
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
            "matrix" when numbers.Length == 6 => FromColumns(numbers),
            "translate" when numbers is [var x] => SKMatrix.CreateTranslation(x, 0),
            "translate" when numbers is [var x, var y] => SKMatrix.CreateTranslation(x, y),
            "scale" when numbers.Length is 1 or 2 => SKMatrix.CreateScale(numbers[0], numbers[^1]),
            "rotate" when numbers is [var degrees] => SKMatrix.CreateRotationDegrees(degrees),
            "rotate" when numbers is [var angle, var x, var y] => SKMatrix.CreateRotationDegrees(angle, x, y),
            "skewX" when numbers is [var degrees] => SKMatrix.CreateSkew(Slope(degrees), 0),
            "skewY" when numbers is [var degrees] => SKMatrix.CreateSkew(0, Slope(degrees)),
            _ => null,
        };

    /// <summary>SVG lists a matrix by columns, and Skia by rows.</summary>
    private static SKMatrix FromColumns(float[] cells) =>
        new(cells[0], cells[2], cells[4], cells[1], cells[3], cells[5], 0, 0, 1);

    private static float Slope(float degrees) => MathF.Tan(float.DegreesToRadians(degrees));
}
