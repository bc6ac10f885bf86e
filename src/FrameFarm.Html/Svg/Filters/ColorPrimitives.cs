using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Filters;

/// <summary>The primitives that change each pixel by itself.</summary>
internal static class ColorPrimitives
{
    /// <summary>Four rows, for red, green, blue and alpha, each of four factors and an offset.</summary>
    private const int MatrixLength = 20;

    // csharpier-ignore
    private static float[] LuminanceToAlpha =>
    [
        0,       0,       0,       0, 0,
        0,       0,       0,       0, 0,
        0,       0,       0,       0, 0,
        0.2125f, 0.7154f, 0.0721f, 0, 0,
    ];

    /// <summary>
    /// Null if it leaves the colours alone. See https://www.w3.org/TR/filter-effects-1/#feColorMatrixElement
    /// </summary>
    public static SKColorFilter? Matrix(SvgElement element)
    {
        var type = element["type"] ?? "matrix";
        if (type is not ("matrix" or "saturate" or "hueRotate" or "luminanceToAlpha"))
        {
            element.WarnInvalid("type");
            type = "matrix";
        }

        var values = element.Numbers("values");
        var matrix = (type, values) switch
        {
            ("matrix", { Length: MatrixLength }) => values,
            ("saturate", [var amount]) => FilterChain.ColorMatrix(FilterKind.Saturate, amount),
            ("hueRotate", [var degrees]) => FilterChain.ColorMatrix(FilterKind.HueRotate, degrees),
            ("luminanceToAlpha", _) => LuminanceToAlpha,
            _ => null,
        };
        if (matrix is not null)
        {
            return SKColorFilter.CreateColorMatrix(matrix);
        }

        if (values.Length > 0)
        {
            element.WarnInvalid("values");
        }

        return null;
    }

    /// <summary>
    /// A curve for each channel: https://www.w3.org/TR/filter-effects-1/#feComponentTransferElement
    /// </summary>
    public static SKColorFilter Transfer(SvgElement element)
    {
        var alpha = Table(element, "fefunca");
        var red = Table(element, "fefuncr");
        var green = Table(element, "fefuncg");
        var blue = Table(element, "fefuncb");
        return SKColorFilter.CreateTable(alpha, red, green, blue);
    }

    /// <summary>
    /// What each level of one channel becomes. Of several functions for it, the last counts.
    /// </summary>
    private static byte[] Table(SvgElement element, string name)
    {
        var function = element.Elements.LastOrDefault(child => child.Name == name);
        var curve = function is null ? level => level : Curve(function);
        var table = new byte[byte.MaxValue + 1];
        for (var level = 0; level < table.Length; level++)
        {
            table[level] = byte.CreateSaturating(MathF.Round(curve(level / 255f) * 255));
        }

        return table;
    }

    private static Func<float, float> Curve(SvgElement function)
    {
        var values = function.Numbers("tableValues");
        var last = values.Length - 1;
        switch (function["type"])
        {
            case "table" when last >= 0:
                return level => Interpolate(values, level);
            case "discrete" when last >= 0:
                return level => values[Math.Min(last, (int)(level * values.Length))];
            case "linear":
                var slope = function.Number("slope") ?? 1;
                var intercept = function.Number("intercept") ?? 0;
                return level => (slope * level) + intercept;
            case "gamma":
                var amplitude = function.Number("amplitude") ?? 1;
                var exponent = function.Number("exponent") ?? 1;
                var offset = function.Number("offset") ?? 0;
                return level => (amplitude * MathF.Pow(level, exponent)) + offset;
            default:
                return level => level;
        }
    }

    /// <summary>The values are spread evenly from level 0 to level 1, and joined by straight lines.</summary>
    private static float Interpolate(float[] values, float level)
    {
        var last = values.Length - 1;
        var place = level * last;
        var before = (int)place;
        return float.Lerp(values[before], values[Math.Min(last, before + 1)], place % 1);
    }
}
