namespace FrameFarm.Animation.Expressions.Functions;

/// <summary>
/// Red, green and blue run from 0 to 255; hue, saturation, lightness and alpha from 0 to 1.
/// </summary>
/// <remarks>These are ABeamer's formulas, with its rounding, and not those of CSS.</remarks>
internal static class ColorFunctions
{
    public static void AddTo(Registry<ExpressionFunction> functions)
    {
        functions.Add("rgb", call => Hex(Components(call, 3)));
        functions.Add("rgba", call => Hex(Components(call, 4)));
        functions.Add("hsl", call => Hex(ToRgb(Components(call, 3))));
        functions.Add("hsla", call => Hex(ToRgb(Components(call, 4))));
        functions.Add("hsl2Rgb", call => Value.Of(ToRgb(Components(call, 3))));
        functions.Add("rgb2Hsl", call => Value.Of(ToHsl(Components(call, 3))));
    }

    private static double[] Components(Arguments call, int count) =>
        call.Numbers() is var numbers && numbers.Length == count
            ? numbers
            : throw call.Error($"takes {count} numbers, or a list of them");

    private static string Hex(double[] color) =>
        Convert.ToHexStringLower([
            .. color.Select(
                (component, index) =>
                    (byte)JsNumber.Round(Math.Clamp(index == 3 ? component * 255 : component, 0, 255))
            ),
        ]);

    private static double[] ToRgb(double[] color)
    {
        var hue = color[0];
        var saturation = color[1];
        var lightness = color[2];
        var high =
            lightness < 0.5
                ? lightness * (1 + saturation)
                : lightness + saturation - (lightness * saturation);
        var low = (2 * lightness) - high;
        return [Channel(hue + (1.0 / 3)), Channel(hue), Channel(hue - (1.0 / 3)), .. color[3..]];

        double Channel(double turn) =>
            JsNumber.Round(
                255
                    * (turn - Math.Floor(turn)) switch
                    {
                        < 1.0 / 6 and var rising => low + ((high - low) * 6 * rising),
                        < 0.5 => high,
                        < 2.0 / 3 and var falling => low + ((high - low) * ((2.0 / 3) - falling) * 6),
                        _ => low,
                    }
            );
    }

    private static double[] ToHsl(double[] color)
    {
        var red = color[0] / 255;
        var green = color[1] / 255;
        var blue = color[2] / 255;
        var high = Math.Max(red, Math.Max(green, blue));
        var low = Math.Min(red, Math.Min(green, blue));
        var chroma = high - low;
        var lightness = (high + low) / 2;
        if (chroma == 0)
        {
            return [0, 0, lightness];
        }

        var sixths =
            high == red ? ((green - blue) / chroma) + (green < blue ? 6 : 0)
            : high == green ? ((blue - red) / chroma) + 2
            : ((red - green) / chroma) + 4;
        return [sixths / 6, chroma / (lightness > 0.5 ? 2 - high - low : high + low), lightness];
    }
}
