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

    private static double[] Components(Arguments call, int count)
    {
        var numbers = call.Numbers();
        return numbers.Length == count
            ? numbers
            : throw call.Error($"takes {count} numbers, or a list of them");
    }

    private static string Hex(double[] color) => Convert.ToHexStringLower(color.Select(ToByte).ToArray());

    private static byte ToByte(double component, int index)
    {
        var isAlpha = index == 3;
        var level = isAlpha ? component * 255 : component;
        return (byte)JsNumber.Round(Math.Clamp(level, 0, 255));
    }

    /// <summary>Any alpha is passed on as it is.</summary>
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

        // Round the circle of hues, a channel rises, stays high, falls and stays low.
        double Channel(double shiftedHue)
        {
            var turn = shiftedHue - Math.Floor(shiftedHue);
            var level = turn switch
            {
                < 1.0 / 6 => low + ((high - low) * 6 * turn),
                < 0.5 => high,
                < 2.0 / 3 => low + ((high - low) * ((2.0 / 3) - turn) * 6),
                _ => low,
            };
            return JsNumber.Round(255 * level);
        }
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

        var saturation = chroma / (lightness > 0.5 ? 2 - high - low : high + low);
        return [SixthsOfHue() / 6, saturation, lightness];

        // Red lies at 0 or 6 sixths of the circle, green at 2 and blue at 4.
        double SixthsOfHue()
        {
            if (high == red)
            {
                return ((green - blue) / chroma) + (green < blue ? 6 : 0);
            }

            return high == green ? ((blue - red) / chroma) + 2 : ((red - green) / chroma) + 4;
        }
    }
}
