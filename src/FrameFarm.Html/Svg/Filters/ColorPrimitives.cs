using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Filters;

/// <summary>The primitives that change each pixel by itself.</summary>
internal static class ColorPrimitives
{
    /// <summary>Null if it leaves the colours alone.</summary>
    public static SKColorFilter? Matrix(SvgElement element) =>
        (element["type"] ?? "matrix", element.Numbers("values")) switch
        {
            ("matrix", { Length: 20 } values) => SKColorFilter.CreateColorMatrix(values),
            ("saturate", [var amount]) => SKColorFilter.CreateColorMatrix(
                FilterChain.ColorMatrix(FilterKind.Saturate, amount)
            ),
            ("hueRotate", [var degrees]) => SKColorFilter.CreateColorMatrix(
                FilterChain.ColorMatrix(FilterKind.HueRotate, degrees)
            ),
            ("luminanceToAlpha", _) => SKColorFilter.CreateColorMatrix([
                .. new float[15],
                0.2125f,
                0.7154f,
                0.0721f,
                0,
                0,
            ]),
            (_, []) => null,
            _ => Invalid(element),
        };

    public static SKColorFilter Transfer(SvgElement element)
    {
        return SKColorFilter.CreateTable(
            Table("fefunca"),
            Table("fefuncr"),
            Table("fefuncg"),
            Table("fefuncb")
        );

        byte[] Table(string name)
        {
            var curve = element.Elements.LastOrDefault(child => child.Name == name) is { } function
                ? Curve(function)
                : level => level;
            return
            [
                .. Enumerable
                    .Range(0, 256)
                    .Select(level => byte.CreateSaturating(MathF.Round(curve(level / 255f) * 255))),
            ];
        }
    }

    private static Func<float, float> Curve(SvgElement function)
    {
        var values = function.Numbers("tableValues");
        var last = values.Length - 1;
        switch (function["type"])
        {
            case "table" when last >= 0:
                return level =>
                    float.Lerp(
                        values[(int)(level * last)],
                        values[Math.Min(last, (int)(level * last) + 1)],
                        level * last % 1
                    );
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

    private static SKColorFilter? Invalid(SvgElement element)
    {
        element.WarnInvalid("values");
        return null;
    }
}
