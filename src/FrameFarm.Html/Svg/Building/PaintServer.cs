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
        var found = context.Definitions.Find(shape, target, "lineargradient", "radialgradient", "pattern");
        if (found is not { } server)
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

    /// <summary>The first element of the chain that has an attribute, or else the server itself.</summary>
    private SvgElement Giving(string name) =>
        chain.Find(link => link.Element[name] is not null).Element ?? chain[0].Element;

    private string? Text(string name) => Giving(name)[name];

    /// <summary>A linear and a radial gradient lend each other no geometry.</summary>
    private Length? LengthOf(string name) =>
        chain
            .Find(link => link.Element.Name == chain[0].Element.Name && link.Element[name] is not null)
            .Element?.Length(name);

    private SKMatrix Transform(string name) => ElementTransform.Of(Giving(name), context, attribute: name);

    /// <summary>A linear or a radial gradient: https://www.w3.org/TR/SVG2/pservers.html#Gradients</summary>
    private SKShader? Gradient()
    {
        var (colors, offsets) = Stops();
        var isInUserUnits = Text("gradientUnits") == "userSpaceOnUse";
        if (!isInUserUnits && !HasArea)
        {
            return null;
        }

        // One stop paints its colour, and none paints nothing.
        if (colors.Length < 2)
        {
            return SKShader.CreateColor((SKColor)colors.FirstOrDefault());
        }

        // By default, lengths are shares of the shape's bounding box.
        var units = isInUserUnits ? context : context with { Viewport = new SKSize(1, 1) };
        var toUser = isInUserUnits ? SKMatrix.Identity : ViewBox.UnitsOf(box);
        var matrix = toUser.PreConcat(Transform("gradientTransform"));
        var spread = Text("spreadMethod") switch
        {
            "reflect" => SKShaderTileMode.Mirror,
            "repeat" => SKShaderTileMode.Repeat,
            _ => SKShaderTileMode.Clamp,
        };
        return chain[0].Element.Name == "lineargradient" ? Linear() : Radial();

        // By default it runs from the left edge to the right.
        SKShader? Linear()
        {
            var start = Point("x1", "y1", default);
            var end = Point("x2", "y2", new SKPoint(units.Viewport.Width, 0));
            return SKShader.CreateLinearGradient(start, end, colors, null, offsets, spread, matrix);
        }

        // By default its centre and its radius are 50%, and its focus is its centre.
        SKShader? Radial()
        {
            var center = Point("cx", "cy", new SKPoint(units.Viewport.Width / 2, units.Viewport.Height / 2));
            var radius = LengthOf("r")?.Resolve(units.Diagonal) ?? units.Diagonal / 2;
            var focalRadius = Math.Max(0, LengthOf("fr")?.Resolve(units.Diagonal) ?? 0);
            var focus = Point("fx", "fy", center);
            if (radius > 0)
            {
                return SKShader.CreateTwoPointConicalGradient(
                    focus,
                    focalRadius,
                    center,
                    radius,
                    colors,
                    null,
                    offsets,
                    spread,
                    matrix
                );
            }

            // A circle of no size leaves the last stop's colour everywhere.
            return SKShader.CreateColor((SKColor)colors[^1]);
        }

        SKPoint Point(string x, string y, SKPoint initial) =>
            new(
                LengthOf(x)?.Resolve(units.Viewport.Width) ?? initial.X,
                LengthOf(y)?.Resolve(units.Viewport.Height) ?? initial.Y
            );
    }

    /// <summary>Those of the first element of the chain that has any.</summary>
    private (SKColorF[] Colors, float[] Offsets) Stops() =>
        GradientStops.Of(
            chain.Find(link => link.Element.Elements.Any(GradientStops.IsStop)).Element ?? chain[0].Element
        );

    /// <summary>
    /// From a pattern's content to its tile. A view box wins over <c>patternContentUnits</c>.
    /// </summary>
    private SKMatrix ContentMatrix(SKRect tile)
    {
        if (Giving("viewBox").ViewBox is { } viewBox)
        {
            return ViewBox.Fit(viewBox, tile, Text("preserveAspectRatio"));
        }

        var isInBoxUnits = Text("patternContentUnits") == "objectBoundingBox";
        return isInBoxUnits ? SKMatrix.CreateScale(box.Width, box.Height) : SKMatrix.Identity;
    }

    /// <summary>A repeated tile: https://www.w3.org/TR/SVG2/pservers.html#Patterns</summary>
    private SKShader? Pattern(SceneBuilder builder)
    {
        SKRect? basis = Text("patternUnits") == "userSpaceOnUse" ? null : box;
        var tile = context.Region(name => LengthOf(name) ?? Length.Zero, basis, margin: 0);
        var content = chain.Find(link => link.Element.Elements.Any());
        if (tile.Width <= 0 || tile.Height <= 0 || content.Element is null)
        {
            return null;
        }

        // The tile is recorded rather than drawn, so that it is sharp at whatever scale it is shown.
        var area = SKRect.Create(tile.Size);
        var node = builder.Content(content.Element, context.Inside(content), ContentMatrix(area));
        using var recorder = new SKPictureRecorder();
        node.Draw(recorder.BeginRecording(area), content.Element.Host.Budget);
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
