using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

internal static class Units
{
    /// <summary>One of the unit, or null if there is no such unit.</summary>
    public static Quantity? Find(string unit, ValueContext context) =>
        unit switch
        {
            "px" => Quantity.Pixels(1),
            "in" => Quantity.Pixels(96),
            "cm" => Quantity.Pixels(96 / 2.54),
            "mm" => Quantity.Pixels(96 / 25.4),
            "q" => Quantity.Pixels(96 / 101.6),
            "pt" => Quantity.Pixels(96 / 72.0),
            "pc" => Quantity.Pixels(16),
            "deg" => new Quantity(Dimension.Angle, 1),
            "grad" => new Quantity(Dimension.Angle, 0.9),
            "rad" => new Quantity(Dimension.Angle, 180 / Math.PI),
            "turn" => new Quantity(Dimension.Angle, 360),
            "s" => new Quantity(Dimension.Time, 1),
            "ms" => new Quantity(Dimension.Time, 0.001),
            "dppx" or "x" => new Quantity(Dimension.Resolution, 1),
            "dpi" => new Quantity(Dimension.Resolution, 1 / 96.0),
            "dpcm" => new Quantity(Dimension.Resolution, 2.54 / 96),
            "fr" => new Quantity(Dimension.Flex, 1),
            "em" or "ex" or "ch" or "ic" or "cap" or "lh" => OfFont(
                unit,
                context,
                context.Surroundings.Font,
                context.Surroundings.LineHeight
            ),
            "rem" or "rex" or "rch" or "ric" or "rcap" or "rlh" => OfFont(
                unit[1..],
                context,
                context.Surroundings.Root.Font,
                context.Surroundings.Root.Text.LineHeight
            ),
            "_average" or "_widest" => Quantity.Pixels(CharacterWidth(unit, context.Surroundings)),
            ['v', .. var axis] => OfViewport(axis, context),
            ['d' or 's' or 'l', 'v', .. var axis] => OfViewport(axis, context),

            // Without a query container, and there never is one, these are the viewport's.
            ['c', 'q', .. var axis] => OfViewport(axis, context),
            _ => null,
        };

    private static Quantity OfFont(string unit, ValueContext context, FontStyle font, LineHeight lineHeight)
    {
        if (unit is "em" or "ic")
        {
            return Quantity.Pixels(font.Size);
        }

        if (unit == "lh" && (lineHeight.Pixels ?? lineHeight.Factor * font.Size) is { } height)
        {
            return Quantity.Pixels(height);
        }

        var metrics = context.Surroundings.MetricsOf(font);
        return Quantity.Pixels(
            unit switch
            {
                "ex" => metrics.XHeight,
                "ch" => metrics.ZeroWidth,
                "cap" => context.Surroundings.Fonts?.Primary(font).Skia.Metrics.CapHeight ?? metrics.Ascent,
                _ => metrics.Ascent + metrics.Descent + metrics.LineGap,
            }
        );
    }

    /// <summary>
    /// The engine's own units, for sizing a text field by the widths that its font claims for its characters.
    /// </summary>
    private static float CharacterWidth(string unit, Surroundings surroundings)
    {
        // Chromium mistrusts what these families claim, even when another font stands in for them.
        if (
            surroundings.Font.Families
            is [{ Name: "Helvetica" or "Times" or "Courier" or "Geneva" or "Monaco" or "Lucida Grande" }, ..]
        )
        {
            return surroundings.MetricsOf(surroundings.Font).ZeroWidth;
        }

        var metrics = surroundings.Fonts?.Primary(surroundings.Font).Skia.Metrics ?? default;
        var average =
            metrics.AverageCharacterWidth > 0
                ? metrics.AverageCharacterWidth
                : surroundings.MetricsOf(surroundings.Font).ZeroWidth;
        return unit == "_widest"
            ? MathF.Round(metrics.XMax - metrics.XMin)
            : Math.Max(average, MathF.Round(average));
    }

    private static Quantity? OfViewport(string axis, ValueContext context)
    {
        var width = context.Surroundings.Viewport.Width / 100.0;
        var height = context.Surroundings.Viewport.Height / 100.0;
        return axis switch
        {
            "w" or "i" => Quantity.Pixels(width),
            "h" or "b" => Quantity.Pixels(height),
            "min" => Quantity.Pixels(Math.Min(width, height)),
            "max" => Quantity.Pixels(Math.Max(width, height)),
            _ => null,
        };
    }
}
