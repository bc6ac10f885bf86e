using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>A gradient or a pattern as it paints one shape.</summary>
/// <param name="chain">
/// The element, and the templates that it takes missing attributes and content from.
/// </param>
internal sealed class PaintServer(List<Definition> chain, SvgContext context, SKRect box)
{
    private bool HasArea => box.Width > 0 && box.Height > 0;

    /// <summary>Null if it cannot be used, in which case the fallback colour is.</summary>
    public static SKShader? Shader(
        SceneBuilder builder,
        SvgElement shape,
        SvgContext context,
        string target,
        SKRect box
    )
    {
        if (
            context.Definitions.Find(shape, target, "lineargradient", "radialgradient", "pattern")
            is not { } server
        )
        {
            return null;
        }

        var isPattern = server.Element.Name == "pattern";
        var chain = context.Definitions.WithTemplates(
            server,
            isPattern ? ["pattern"] : ["lineargradient", "radialgradient"]
        );
        var paint = new PaintServer(chain, context, box);
        return isPattern ? builder.Follow(server.Element, () => paint.Pattern(builder)) : paint.Gradient();
    }

    private SvgElement Giving(string name) =>
        chain.Find(link => link.Element[name] is not null).Element ?? chain[0].Element;

    private string? Text(string name) => Giving(name)[name];

    private Length? LengthOf(string name) => Giving(name).Length(name);

    private SKMatrix Transform(string name) => ElementTransform.Of(Giving(name), context, attribute: name);

    private SKShader? Gradient()
    {
        var (colors, offsets) = Stops();
        var isInUserUnits = Text("gradientUnits") == "userSpaceOnUse";
        if (!isInUserUnits && !HasArea)
        {
            return null;
        }

        if (colors.Length < 2)
        {
            return SKShader.CreateColor((SKColor)colors.FirstOrDefault());
        }

        var units = isInUserUnits ? context : context with { Viewport = new SKSize(1, 1) };
        var matrix = (isInUserUnits ? SKMatrix.Identity : ViewBox.UnitsOf(box)).PreConcat(
            Transform("gradientTransform")
        );
        var spread = Text("spreadMethod") switch
        {
            "reflect" => SKShaderTileMode.Mirror,
            "repeat" => SKShaderTileMode.Repeat,
            _ => SKShaderTileMode.Clamp,
        };
        if (chain[0].Element.Name == "lineargradient")
        {
            var start = Point("x1", "y1", default);
            var end = Point("x2", "y2", new SKPoint(units.Viewport.Width, 0));
            return SKShader.CreateLinearGradient(start, end, colors, null, offsets, spread, matrix);
        }

        var center = Point("cx", "cy", new SKPoint(units.Viewport.Width / 2, units.Viewport.Height / 2));
        var radius = LengthOf("r")?.Resolve(units.Diagonal) ?? units.Diagonal / 2;
        var focalRadius = LengthOf("fr")?.Resolve(units.Diagonal) ?? 0;
        var focus = Point("fx", "fy", center);
        return radius > 0
            ? SKShader.CreateTwoPointConicalGradient(
                focus,
                focalRadius,
                center,
                radius,
                colors,
                null,
                offsets,
                spread,
                matrix
            )
            : SKShader.CreateColor((SKColor)colors[^1]);

        SKPoint Point(string x, string y, SKPoint initial) =>
            new(
                LengthOf(x)?.Resolve(units.Viewport.Width) ?? initial.X,
                LengthOf(y)?.Resolve(units.Viewport.Height) ?? initial.Y
            );
    }

    private (SKColorF[] Colors, float[] Offsets) Stops()
    {
        var stops = chain
            .Select(link => link.Element.Elements.Where(child => child.Name == "stop").ToArray())
            .FirstOrDefault(found => found.Length > 0)
            ?? [];
        var offset = 0f;
        return (
            Array.ConvertAll(stops, stop => stop.Color("stop", SKColors.Black)),
            Array.ConvertAll(stops, stop => offset = Math.Max(offset, stop.Share("offset") ?? 0))
        );
    }

    private SKShader? Pattern(SceneBuilder builder)
    {
        var tile = context.Region(
            name => LengthOf(name) ?? Length.Zero,
            Text("patternUnits") == "userSpaceOnUse" ? null : box,
            0
        );
        if (
            tile.Width <= 0
            || tile.Height <= 0
            || chain.Find(link => link.Element.Elements.Any()) is not { Element: not null } content
        )
        {
            return null;
        }

        var area = SKRect.Create(tile.Size);
        var fit =
            Giving("viewBox").ViewBox is { } viewBox ? ViewBox.Fit(viewBox, area, Text("preserveAspectRatio"))
            : Text("patternContentUnits") == "objectBoundingBox" ? SKMatrix.CreateScale(box.Width, box.Height)
            : SKMatrix.Identity;
        using var recorder = new SKPictureRecorder();
        builder
            .Content(content.Element, context.Inside(content), fit)
            .Draw(recorder.BeginRecording(area), content.Element.Host.Budget);
        using var drawing = recorder.EndRecording();
        var matrix = Transform("patternTransform").PreConcat(SKMatrix.CreateTranslation(tile.Left, tile.Top));
        return drawing.ToShader(
            SKShaderTileMode.Repeat,
            SKShaderTileMode.Repeat,
            SKFilterMode.Linear,
            matrix,
            area
        );
    }
}
