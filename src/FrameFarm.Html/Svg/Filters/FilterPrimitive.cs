using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Filters;

/// <summary>
/// One step of a filter, as a Skia image filter. A null input or result is the content as drawn.
/// </summary>
internal sealed class FilterPrimitive(FilterGraph graph, SvgElement element, SKRect area, bool isLinear)
{
    private const int MostOctaves = 9;
    private const int LargestKernel = 256;

    public SKImageFilter? Create(SKImageFilter?[] inputs)
    {
        var input = inputs.FirstOrDefault();
        return element.Name switch
        {
            "fegaussianblur" => Radius("stdDeviation", 0) is { X: >= 0, Y: >= 0 } sigma
                ? SKImageFilter.CreateBlur(sigma.X, sigma.Y, input)
                : input,
            "feoffset" when Shift(0) is var shift => SKImageFilter.CreateOffset(shift.X, shift.Y, input),
            "fedropshadow" when (Shift(2), Radius("stdDeviation", 2)) is var (shift, sigma) =>
                SKImageFilter.CreateDropShadow(
                    shift.X,
                    shift.Y,
                    sigma.X,
                    sigma.Y,
                    Color("flood", SKColors.Black),
                    input
                ),
            "feflood" => SKImageFilter.CreateShader(SKShader.CreateColor(Color("flood", SKColors.Black))),
            "femerge" => inputs.Length == 0
                ? SKImageFilter.CreateEmpty()
                : SKImageFilter.CreateMerge(
                    Array.ConvertAll(inputs, layer => layer ?? SKImageFilter.CreateOffset(0, 0))
                ),
            "feblend" => SKImageFilter.CreateBlendMode(
                element.Read("mode", BlendMode) ?? SKBlendMode.SrcOver,
                inputs[1],
                input
            ),
            "fecomposite" => Composite(input, inputs[1]),
            "fecolormatrix" => ColorPrimitives.Matrix(element) is { } matrix
                ? SKImageFilter.CreateColorFilter(matrix, input)
                : input,
            "fecomponenttransfer" => SKImageFilter.CreateColorFilter(
                ColorPrimitives.Transfer(element),
                input
            ),
            "femorphology" => Morphology(input),
            "feturbulence" => Turbulence(),
            "fedisplacementmap" => SKImageFilter.CreateDisplacementMapEffect(
                Channel("xChannelSelector"),
                Channel("yChannelSelector"),
                (element.Number("scale") ?? 0) * graph.Units.ScaleX,
                inputs[1] ?? SKImageFilter.CreateOffset(0, 0),
                input
            ),
            "feconvolvematrix" => Convolution(input),
            "fediffuselighting" or "fespecularlighting" => Lighting.Create(
                element,
                graph.Units,
                Color("lighting", SKColors.White),
                input
            ),
            "feimage" => graph.Embedded(element, area) is { } node
                ? Recorded(node)
                : SKImageFilter.CreateEmpty(),
            _ => Unknown(input),
        };
    }

    private static SKBlendMode? BlendMode(string name) =>
        name == "normal" ? SKBlendMode.SrcOver
        : Enum.TryParse<SKBlendMode>(name.Replace("-", ""), ignoreCase: true, out var mode)
        && mode is >= SKBlendMode.Screen and <= SKBlendMode.Luminosity
            ? mode
        : null;

    /// <summary>One number for both directions, or one for each.</summary>
    private SKPoint Pair(string name, float initial) =>
        element.Numbers(name) is { Length: 1 or 2 } numbers
            ? new SKPoint(numbers[0], numbers[^1])
            : new SKPoint(initial, initial);

    private SKPoint Radius(string name, float initial)
    {
        var radius = graph.Units.MapVector(Pair(name, initial));
        return Math.Max(radius.X, radius.Y) is var longer && longer > element.Host.Budget.Limits[Limit.Blur]
            ? throw element
                .Host.Budget.Limits.Refusal(Limit.Blur, longer)
                .At(element.Host.PlaceOf(element.Source))
            : radius;
    }

    private SKPoint Shift(float initial) =>
        graph.Units.MapVector(element.Number("dx") ?? initial, element.Number("dy") ?? initial);

    private SKColor Color(string prefix, SKColor initial)
    {
        var color = element.Color(prefix, initial);
        return (SKColor)(
            isLinear
                ? new SKColorF(Linear(color.Red), Linear(color.Green), Linear(color.Blue), color.Alpha)
                : color
        );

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

    private SKImageFilter? Morphology(SKImageFilter? input) =>
        Radius("radius", 0) is not { X: >= 0, Y: >= 0 } radius ? input
        : element["operator"] == "dilate" ? SKImageFilter.CreateDilate(radius.X, radius.Y, input)
        : SKImageFilter.CreateErode(radius.X, radius.Y, input);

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

    private SKImageFilter? Convolution(SKImageFilter? input)
    {
        var order = SKPointI.Truncate(Pair("order", 3));
        var kernel = element.Numbers("kernelMatrix");
        if (
            order.X < 1
            || order.Y < 1
            || kernel.Length != (long)order.X * order.Y
            || kernel.Length > LargestKernel
        )
        {
            element.Warn(
                $"kernelMatrix needs a number for each cell of its order, and at most {LargestKernel}. "
                    + "The step is skipped."
            );
            return input;
        }

        Array.Reverse(kernel);
        var sum = kernel.Sum();
        var divisor =
            element.Number("divisor") is { } given and not 0 ? given
            : Math.Abs(sum) > 1e-6f ? sum
            : 1;
        var target = new SKPointI(
            (int)(element.Number("targetX") ?? order.X / 2),
            (int)(element.Number("targetY") ?? order.Y / 2)
        );
        var edges = element["edgeMode"] switch
        {
            "wrap" => SKShaderTileMode.Repeat,
            "none" => SKShaderTileMode.Decal,
            _ => SKShaderTileMode.Clamp,
        };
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

    private SKImageFilter Recorded(SvgNode node)
    {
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
