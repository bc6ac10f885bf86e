using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Filters;

/// <summary>
/// One step of a filter, as a Skia image filter. A null input or result is the content as drawn.
/// </summary>
/// <remarks>The attributes' initial values are those of https://www.w3.org/TR/filter-effects-1/</remarks>
/// <param name="units">From the numbers written in the element to user units.</param>
/// <param name="embedded">Builds what an <c>feImage</c> shows.</param>
internal sealed class FilterPrimitive(
    SvgElement element,
    SvgElement filter,
    SKRect area,
    bool isLinear,
    SKMatrix units,
    Func<SvgNode?> embedded
)
{
    /// <summary>
    /// Chromium's bound. Each octave is half as strong as the last, so more would not show in eight bits.
    /// </summary>
    private const int MostOctaves = 9;

    /// <summary>
    /// In cells. Each is read for every pixel, so this bounds the time that a convolution takes.
    /// </summary>
    private const int LargestKernel = 256;

    /// <summary>The initial <c>dx</c>, <c>dy</c> and <c>stdDeviation</c> of a drop shadow.</summary>
    private const float InitialShadowLength = 2;

    /// <summary>
    /// For the inputs that may not be null, a move by nothing stands for the content as drawn.
    /// </summary>
    public static SKImageFilter OrSource(SKImageFilter? input) => input ?? SKImageFilter.CreateOffset(0, 0);

    public SKImageFilter? Create(SKImageFilter?[] inputs)
    {
        var input = inputs.FirstOrDefault();
        return element.Name switch
        {
            "fegaussianblur" => Blur(input),
            "feoffset" => Offset(input),
            "fedropshadow" => DropShadow(input),
            "feflood" => Flood(),
            "femerge" => Merge(inputs),
            "feblend" => Blend(input, inputs[1]),
            "fecomposite" => Composite(input, inputs[1]),
            "fecolormatrix" => Recolor(ColorPrimitives.Matrix(element), input),
            "fecomponenttransfer" => SKImageFilter.CreateColorFilter(
                ColorPrimitives.Transfer(element),
                input
            ),
            "femorphology" => Morphology(input),
            "feturbulence" => Turbulence(),
            "fedisplacementmap" => Displacement(input, inputs[1]),
            "feconvolvematrix" => Convolution(input),
            "fediffuselighting" or "fespecularlighting" => Light(input),
            "feimage" => Image(),
            _ => Unknown(input),
        };
    }

    private static SKBlendMode? BlendMode(string name)
    {
        if (name == "normal")
        {
            return SKBlendMode.SrcOver;
        }

        // Skia has the same names without their hyphens, and lists the modes of CSS from screen to
        // luminosity.
        var isKnown = Enum.TryParse<SKBlendMode>(name.Replace("-", ""), ignoreCase: true, out var mode);
        return isKnown && mode is >= SKBlendMode.Screen and <= SKBlendMode.Luminosity ? mode : null;
    }

    private static SKImageFilter? Recolor(SKColorFilter? colors, SKImageFilter? input) =>
        colors is null ? input : SKImageFilter.CreateColorFilter(colors, input);

    private static SKImageFilter Merge(SKImageFilter?[] inputs)
    {
        if (inputs.Length == 0)
        {
            return SKImageFilter.CreateEmpty();
        }

        return SKImageFilter.CreateMerge(Array.ConvertAll(inputs, OrSource));
    }

    /// <summary>One number for both directions, or one for each.</summary>
    private SKPoint Pair(string name, float initial) =>
        element.Numbers(name) is { Length: 1 or 2 } numbers
            ? new SKPoint(numbers[0], numbers[^1])
            : new SKPoint(initial, initial);

    private SKPoint Radius(string name, float initial)
    {
        var radius = units.MapVector(Pair(name, initial));
        var longer = Math.Max(radius.X, radius.Y);
        var limits = element.Host.Budget.Limits;
        if (longer > limits[Limit.Blur])
        {
            throw limits.Refusal(Limit.Blur, longer).At(element.Host.PlaceOf(element.Source));
        }

        return radius;
    }

    private SKPoint Shift(float initial) =>
        units.MapVector(element.Number("dx") ?? initial, element.Number("dy") ?? initial);

    /// <summary>A colour property, in the colour space that the primitive works in.</summary>
    private SKColor Color(string prefix, SKColor initial)
    {
        var (given, opacity) = element.Color(prefix, initial, filter);
        var color = given.ToSkia(opacity);
        if (isLinear)
        {
            color = new SKColorF(Linear(color.Red), Linear(color.Green), Linear(color.Blue), color.Alpha);
        }

        return (SKColor)color;

        static float Linear(float channel) => SKColorSpaceTransferFn.Srgb.Transform(channel);
    }

    private SKColorChannel Channel(string name) =>
        element[name] switch
        {
            "R" => SKColorChannel.R,
            "G" => SKColorChannel.G,
            "B" => SKColorChannel.B,
            _ => SKColorChannel.A,
        };

    /// <summary>A negative deviation turns the blur off.</summary>
    private SKImageFilter? Blur(SKImageFilter? input)
    {
        var sigma = Radius("stdDeviation", 0);
        return sigma is { X: >= 0, Y: >= 0 } ? SKImageFilter.CreateBlur(sigma.X, sigma.Y, input) : input;
    }

    private SKImageFilter Offset(SKImageFilter? input)
    {
        var shift = Shift(0);
        return SKImageFilter.CreateOffset(shift.X, shift.Y, input);
    }

    private SKImageFilter DropShadow(SKImageFilter? input)
    {
        var shift = Shift(InitialShadowLength);
        var sigma = Radius("stdDeviation", InitialShadowLength);
        var color = Color("flood", SKColors.Black);
        return SKImageFilter.CreateDropShadow(shift.X, shift.Y, sigma.X, sigma.Y, color, input);
    }

    private SKImageFilter Flood() =>
        SKImageFilter.CreateShader(SKShader.CreateColor(Color("flood", SKColors.Black)));

    private SKImageFilter Blend(SKImageFilter? top, SKImageFilter? bottom)
    {
        var mode = element.Read("mode", BlendMode) ?? SKBlendMode.SrcOver;
        return SKImageFilter.CreateBlendMode(mode, bottom, top);
    }

    private SKImageFilter Displacement(SKImageFilter? input, SKImageFilter? map)
    {
        var across = Channel("xChannelSelector");
        var down = Channel("yChannelSelector");

        // Skia has one scale for both axes.
        var scale = (element.Number("scale") ?? 0) * units.ScaleX;
        return SKImageFilter.CreateDisplacementMapEffect(across, down, scale, OrSource(map), input);
    }

    private SKImageFilter? Light(SKImageFilter? input) =>
        Lighting.Create(element, units, Color("lighting", SKColors.White), input);

    private SKImageFilter Composite(SKImageFilter? top, SKImageFilter? bottom)
    {
        if (element["operator"] == "arithmetic")
        {
            return SKImageFilter.CreateArithmetic(
                Factor("k1"),
                Factor("k2"),
                Factor("k3"),
                Factor("k4"),
                enforcePMColor: true,
                bottom,
                top
            );
        }

        var mode = element["operator"] switch
        {
            "in" => SKBlendMode.SrcIn,
            "out" => SKBlendMode.SrcOut,
            "atop" => SKBlendMode.SrcATop,
            "xor" => SKBlendMode.Xor,
            "lighter" => SKBlendMode.Plus,
            _ => SKBlendMode.SrcOver,
        };
        return SKImageFilter.CreateBlendMode(mode, bottom, top);

        float Factor(string name) => element.Number(name) ?? 0;
    }

    private SKImageFilter? Morphology(SKImageFilter? input)
    {
        var radius = Radius("radius", 0);
        if (radius is not { X: >= 0, Y: >= 0 })
        {
            return input;
        }

        return element["operator"] == "dilate"
            ? SKImageFilter.CreateDilate(radius.X, radius.Y, input)
            : SKImageFilter.CreateErode(radius.X, radius.Y, input);
    }

    private SKImageFilter Turbulence()
    {
        var frequency = Pair("baseFrequency", 0);
        var octaves = (int)Math.Clamp(element.Number("numOctaves") ?? 1, 0, MostOctaves);
        var seed = element.Number("seed") ?? 0;
        var tile = element["stitchTiles"] == "stitch" ? area.Size.ToSizeI() : SKSizeI.Empty;
        var noise =
            element["type"] == "fractalNoise"
                ? SKShader.CreatePerlinNoiseFractalNoise(frequency.X, frequency.Y, octaves, seed, tile)
                : SKShader.CreatePerlinNoiseTurbulence(frequency.X, frequency.Y, octaves, seed, tile);
        return noise is null ? SKImageFilter.CreateEmpty() : SKImageFilter.CreateShader(noise);
    }

    /// <summary>
    /// A weighted sum of the pixels round each:
    /// https://www.w3.org/TR/filter-effects-1/#feConvolveMatrixElement
    /// </summary>
    private SKImageFilter? Convolution(SKImageFilter? input)
    {
        var order = SKPointI.Truncate(Pair("order", 3));
        var kernel = element.Numbers("kernelMatrix");
        var fitsOrder = order.X >= 1 && order.Y >= 1 && kernel.Length == (long)order.X * order.Y;
        var target = new SKPointI(
            (int)(element.Number("targetX") ?? order.X / 2),
            (int)(element.Number("targetY") ?? order.Y / 2)
        );
        if (!fitsOrder || !SKRectI.Create(new SKSizeI(order)).Contains(target))
        {
            element.Warn(
                "kernelMatrix needs a number for each cell of its order, and the target must be one of them. "
                    + "The step gives nothing."
            );
            return SKImageFilter.CreateEmpty();
        }

        if (kernel.Length > LargestKernel)
        {
            element.Warn($"kernelMatrix may have at most {LargestKernel} numbers. The step is skipped.");
            return input;
        }

        // SVG turns the kernel half round before it is applied, and Skia does not.
        var divisor = DivisorOf(kernel);
        Array.Reverse(kernel);
        var edges = element["edgeMode"] switch
        {
            "wrap" => SKShaderTileMode.Repeat,
            "none" => SKShaderTileMode.Decal,
            _ => SKShaderTileMode.Clamp,
        };

        // Skia takes the bias in levels, and not as a share.
        var bias = (element.Number("bias") ?? 0) * byte.MaxValue;
        return SKImageFilter.CreateMatrixConvolution(
            new SKSizeI(order),
            kernel,
            1 / divisor,
            bias,
            target,
            edges,
            element["preserveAlpha"] != "true",
            input,
            area
        );
    }

    /// <summary>That which is given, or else the kernel's sum, but never zero.</summary>
    private float DivisorOf(float[] kernel)
    {
        if (element.Number("divisor") is { } given and not 0)
        {
            return given;
        }

        // Chromium adds in single precision, and divides by whatever that leaves.
        var sum = kernel.Aggregate(0f, (total, cell) => total + cell);
        return sum != 0 ? sum : 1;
    }

    private SKImageFilter Image()
    {
        if (embedded() is not { } node)
        {
            return SKImageFilter.CreateEmpty();
        }

        using var recorder = new SKPictureRecorder();
        node.Draw(recorder.BeginRecording(area), element.Host.Budget);
        using var drawing = recorder.EndRecording();
        return SKImageFilter.CreatePicture(drawing, area);
    }

    private SKImageFilter? Unknown(SKImageFilter? input)
    {
        element.Warn("This is not a filter primitive, and is skipped.");
        return input;
    }
}
