using FrameFarm.Html.Documents;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// Turns elements into nodes, and takes over from the last scene each node whose element and context are
/// unchanged.
/// </summary>
internal sealed class SceneBuilder
{
    /// <summary>The elements that have been pointed to and are still being built.</summary>
    private readonly HashSet<SvgElement> _following = [];
    private int _depth;
    private int _elementsReferenced;

    /// <summary>If this grows while an element is built, its node depends on the matrix.</summary>
    private int _matrixReads;

    /// <summary>Inside what some element points to, which has no box of its own on the page.</summary>
    public bool IsFollowing => _following.Count > 0;

    /// <summary>
    /// The fonts and pictures met so far, which decide the pixels as much as the elements do.
    /// </summary>
    public List<object> Uses { get; } = [];

    /// <summary>
    /// Grows whenever <c>context-fill</c> or <c>context-stroke</c> paints with a gradient or a pattern.
    /// </summary>
    public int BorrowedPaints { get; set; }

    /// <summary>A page applies the opacity and other effects of its own outer elements.</summary>
    public SvgNode Root(SvgElement svg, SvgContext context)
    {
        var content = Content(svg, context);
        return svg.Host.IsFile ? Effects.Apply(this, svg, context, content) : content;
    }

    /// <param name="plays">If it is animated, its frame of the moment is wanted.</param>
    public Picture? Load(SvgElement element, string href, bool plays = true)
    {
        var image = new UrlImage(Resources.Resolve("", href), element.Host.PlaceOf(element.Source));
        var file = element.Host.Load(image);
        var picture = plays ? element.Host.FrameOf(file, element.Source) : file;
        Uses.Add(picture ?? (object)"missing");
        return picture;
    }

    /// <summary>An element's children, as one group.</summary>
    public GroupNode Content(
        SvgElement parent,
        SvgContext context,
        SKMatrix? matrix = null,
        SKRect? clip = null
    )
    {
        context = matrix is { } inward ? context.Through(inward) : context;
        var children = parent.Elements.Select(child => Build(child, context)).OfType<SvgNode>();
        return new GroupNode([.. children], matrix, clip);
    }

    /// <summary>Builds what an element points to, unless that leads round in a circle.</summary>
    public T? Follow<T>(SvgElement target, Func<T?> build)
        where T : class
    {
        if (!_following.Add(target))
        {
            target.Warn("This element points to itself, directly or through others, and the loop is cut.");
            return null;
        }

        Count(target);
        var built = build();
        _following.Remove(target);
        return built;
    }

    /// <summary>
    /// Few elements look at the matrix, and only those are built again when a group round them moves.
    /// </summary>
    public SKMatrix MatrixOf(SvgContext context)
    {
        _matrixReads++;
        return context.Matrix;
    }

    /// <summary>Null for an element that draws nothing where it stands.</summary>
    public SvgNode? Build(SvgElement element, SvgContext context)
    {
        if (element.Style.Box.Display == Display.None)
        {
            return null;
        }

        Count(element);

        // What is pointed to is built in a context for each user, so only an element in its own place is
        // remembered.
        if (!IsFollowing && element.Memo is { } memo && IsGoodFor(memo, context))
        {
            Uses.AddRange(memo.Uses);
            return memo.Node;
        }

        var readsBefore = _matrixReads;
        var usesBefore = Uses.Count;
        _depth++;
        var node = Placed(element, context.Inside(element));
        _depth--;
        if (!IsFollowing)
        {
            var readsMatrix = _matrixReads != readsBefore;
            element.Memo = new BuiltNode(context, readsMatrix, node, [.. Uses.Skip(usesBefore)]);
        }

        return node;
    }

    /// <summary>An inner <c>svg</c> or a symbol: content fitted by its view box into an area.</summary>
    public GroupNode Viewport(SvgElement element, SvgContext context, SKRect area)
    {
        var box = element.ViewBox ?? SKRect.Create(area.Size);
        var matrix = ViewBox.Fit(box, area, element["preserveAspectRatio"]);
        if (area.Width > 0 && area.Height > 0)
        {
            var inside = context with { Viewport = box.Size };
            return Content(element, inside, matrix, element.ClipsOverflow ? area : null);
        }

        // At another size it may show, so its images and fonts are read all the same.
        Content(element, context);
        return GroupNode.Empty;
    }

    /// <summary>The first child whose conditions hold. Chromium takes even one that draws nothing.</summary>
    private static SvgElement? ChoiceOf(SvgElement choices)
    {
        var chosen = choices.Elements.FirstOrDefault(child => SvgConditions.HoldFor(child.Source));
        if (chosen?.Name is "title" or "desc" or "metadata" or "style")
        {
            choices.Host.Warnings.Mistake(
                choices.Host.PlaceOf(chosen.Source),
                "A <switch> shows only its first child, and this one draws nothing. Move it out."
            );
        }

        return chosen;
    }

    private static LimitException Refusal(Limit limit, SvgElement element) =>
        element.Host.Budget.Limits.Refusal(limit).At(element.Host.PlaceOf(element.Source));

    private bool IsGoodFor(BuiltNode memo, SvgContext context)
    {
        var isSameButForMatrix = memo.Context == context with { Matrix = memo.Context.Matrix };
        return isSameButForMatrix && (!memo.ReadsMatrix || MatrixOf(context) == memo.Context.Matrix);
    }

    /// <summary>A few elements that each use the next ten times would otherwise make billions.</summary>
    private void Count(SvgElement element)
    {
        var budget = element.Host.Budget;
        budget.Check();
        if (Math.Max(_depth, _following.Count) > budget.Limits[Limit.ElementDepth])
        {
            throw Refusal(Limit.ElementDepth, element);
        }

        if (IsFollowing)
        {
            _elementsReferenced++;
            if (_elementsReferenced > budget.Limits[Limit.SvgCopies])
            {
                throw Refusal(Limit.SvgCopies, element);
            }
        }
    }

    /// <summary>The element with its effects, under its transform.</summary>
    private GroupNode? Placed(SvgElement element, SvgContext context)
    {
        // The bounds can only move a transform's origin, which nothing inside depends on.
        var path = OffsetPaths.LinkedBy(element, context);
        var matrix = ElementTransform.Of(element, context, linkedPath: path);

        // The x and y of a use element are one more translation, inside its transform.
        var shift = element.Name == "use" ? context.Point(element, "x", "y") : SKPoint.Empty;
        var shifting = SKMatrix.CreateTranslation(shift.X, shift.Y);
        context = context.Through(matrix.PreConcat(shifting)) with
        {
            Glides = context.Glides || element.Style.Transform.HasTransform,
        };
        if (!SvgConditions.HoldFor(element.Source) || Plain(element, context) is not { } plain)
        {
            return null;
        }

        if (element.Style.Transform.UsesFillBox)
        {
            matrix = ElementTransform.Of(
                element,
                context,
                shifting.MapRect(plain.Box ?? SKRect.Empty),
                linkedPath: path
            );
        }

        return new GroupNode([Effects.Apply(this, element, context, plain)], matrix.PreConcat(shifting))
        {
            Element = !IsFollowing && context.Style.IsVisible ? element.Source : null,
        };
    }

    /// <summary>The element before its transform and effects.</summary>
    private SvgNode? Plain(SvgElement element, SvgContext context)
    {
        switch (element.Name)
        {
            case "path" or "rect" or "circle" or "ellipse" or "line" or "polyline" or "polygon":
                return Shapes.Build(this, element, context);
            case "text":
                return TextBuilder.Build(this, element, context);
            case "use":
                return Embeds.Use(this, element, context);
            // A clip path may hold only the elements above.
            case var _ when context.IsClip:
                return null;
            case "g" or "a":
                return Content(element, context);
            case "svg":
                return Viewport(element, context, Embeds.AreaOf(element, context));
            case "switch":
                return ChoiceOf(element) is { } chosen ? Build(chosen, context) : null;
            case "foreignobject":
                return ForeignObjects.Build(this, element, context);
            case "image":
                return Embeds.Image(this, element, context);
            default:
                return null;
        }
    }
}
