using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg;

/// <summary>
/// An SVG at one moment. It is laid out anew for each size that it is drawn at, since its lengths may be
/// percentages.
/// </summary>
internal sealed class SvgPicture : Picture, IHasDefinitions
{
    /// <summary>
    /// Enough for the places that show one file, without keeping each step of an animated size.
    /// </summary>
    private const int MostSizesKept = 8;

    private readonly Dictionary<SKSize, SvgNode> _scenes = [];
    private readonly bool _isFile;
    private readonly SKRect? _viewBox;
    private object[]? _uses;

    public SvgPicture(Definition root, Definitions definitions, SKSize? likelySize = null)
    {
        Root = root;
        Definitions = definitions;
        _isFile = root.Element.Host.IsFile;
        _viewBox = root.Element.ViewBox;
        Width = NaturalSide(root.Element, "width");
        Height = NaturalSide(root.Element, "height");

        // Building a scene is what reads the images and fonts and gives the warnings, and those are wanted
        // before anything is drawn. One with no area would leave some out.
        var width = Width > 0 ? Width.Value : DefaultWidth;
        var height = Height > 0 ? Height.Value : DefaultHeight;
        SceneAt(likelySize ?? new SKSize(width, height));
    }

    public override object Identity => (Root, Definitions, _isFile, Root.Element.Host.Window, _uses);

    public Definition Root { get; }

    public Definitions Definitions { get; }

    /// <summary>The last that had an area.</summary>
    public SKSize? LastSize { get; private set; }

    public override float? Width { get; }

    public override float? Height { get; }

    /// <summary>
    /// That of the size, or else of the view box: https://www.w3.org/TR/SVG2/coords.html#SizingSVGInCSS
    /// </summary>
    public override float? Ratio =>
        base.Ratio ?? (_viewBox is { Width: > 0, Height: > 0 } box ? box.Width / box.Height : null);

    private bool Clips => _isFile || Root.Element.ClipsOverflow;

    public override SKRect Reach(SKRect area) =>
        Clips ? area : SKRect.Union(area, SceneAt(area.Size).Reach.Moved(area.Location));

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate(area.Location);
        if (_isFile && Root.Element.Style.Background.Color is { Alpha: > 0 } color)
        {
            using var paper = new SKPaint { Color = color, IsAntialias = true };
            canvas.DrawRect(SKRect.Create(area.Size), paper);
        }

        SceneAt(area.Size).Draw(canvas, Root.Element.Host.Budget);
    }

    /// <summary>
    /// The bounds of each element that is drawn, and the matrix that takes them to a viewport of this size.
    /// </summary>
    public List<(IElement Element, SKRect Bounds, SKMatrix Matrix)> InnerBoxes(SKSize size)
    {
        var boxes = new List<(IElement, SKRect, SKMatrix)>();
        SceneAt(size).AddBoxes(SKMatrix.Identity, boxes);
        return boxes;
    }

    /// <summary>A percentage gives no natural size.</summary>
    private static float? NaturalSide(SvgElement svg, string name) =>
        svg.Length(name) is { IsFixed: true, Pixels: >= 0 } length ? length.Pixels : null;

    private SvgNode SceneAt(SKSize size)
    {
        if (size.Width > 0 && size.Height > 0)
        {
            LastSize = size;
        }

        if (_scenes.TryGetValue(size, out var scene))
        {
            return scene;
        }

        return _scenes.AddWithin(MostSizesKept, size, Build(SKRect.Create(size)));
    }

    /// <summary>
    /// What the viewport shows, and the <c>preserveAspectRatio</c> by which that is fitted.
    /// </summary>
    private (SKRect Box, string? Fit) ViewOf(SKRect viewport)
    {
        if (_viewBox is { } given)
        {
            return (given, Root.Element["preserveAspectRatio"]);
        }

        if (_isFile)
        {
            // A file with a size and no view box is stretched like a bitmap.
            var width = Width > 0 ? Width.Value : viewport.Width;
            var height = Height > 0 ? Height.Value : viewport.Height;
            return (SKRect.Create(width, height), "none");
        }

        return (viewport, null);
    }

    private GroupNode Build(SKRect viewport)
    {
        var (box, fit) = ViewOf(viewport);
        var matrix = viewport == box ? SKMatrix.Identity : ViewBox.Fit(box, viewport, fit);

        // A page transforms the box of an inline SVG itself.
        var outside = new SvgContext(Root.Inherited, viewport.Size, Definitions);
        var turn = _isFile ? ElementTransform.Of(Root.Element, outside, viewport) : SKMatrix.Identity;
        var context = new SvgContext(Root.Inherited.With(Root.Element), box.Size, Definitions)
        {
            Matrix = turn.PreConcat(matrix),
        };
        var builder = new SceneBuilder();
        var content = builder.Root(Root.Element, context);

        // Where the view is the same at any size, so is what the HTML inside it looks like.
        var hasFixedView = _viewBox is not null || (_isFile && Width > 0 && Height > 0);
        _uses ??= [.. builder.Uses.Distinct().Where(use => !(hasFixedView && use == ForeignObjects.AnySize))];
        var scene = new GroupNode([content], matrix, Clips ? viewport : null);
        return turn.IsIdentity ? scene : new GroupNode([scene], turn, viewport);
    }
}
