using AngleSharp.Dom;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Scene;

/// <summary>Nodes drawn one over another, through a matrix.</summary>
internal sealed class GroupNode : SvgNode
{
    private readonly SvgNode[] _children;
    private readonly SKMatrix _matrix;
    private readonly SKRect? _clip;
    private readonly SKRect? _innerBox;

    /// <param name="clip">In the coordinates outside the matrix.</param>
    /// <param name="box">Stands for the children's bounds, where those are not the geometry's.</param>
    public GroupNode(SvgNode[] children, SKMatrix? matrix = null, SKRect? clip = null, SKRect? box = null)
    {
        _children = children;
        _matrix = matrix ?? SKMatrix.Identity;
        _clip = clip;

        SKRect? reach = null;
        foreach (var child in children)
        {
            _innerBox = Union(_innerBox, child.Box);
            reach = Union(reach, child.Reach.IsEmpty ? null : child.Reach);
        }

        _innerBox = box ?? _innerBox;
        Box = _innerBox is { } inner ? _matrix.MapRect(inner) : null;
        Reach = reach is { } drawn ? _matrix.MapRect(drawn) : SKRect.Empty;
        if (clip is { } limit)
        {
            Reach = SKRect.Intersect(Reach, limit);
        }
    }

    public static GroupNode Empty { get; } = new([]);

    /// <summary>The element whose bounding box this group gives, if any.</summary>
    public IElement? Element { get; init; }

    protected override ReadOnlySpan<SvgNode> Children => _children;

    /// <summary>
    /// The bounds of both. Null is no geometry, unlike a rectangle with no area, such as a line's.
    /// </summary>
    public static SKRect? Union(SKRect? a, SKRect? b) =>
        a is { } first && b is { } second ? SKRect.Union(first, second) : a ?? b;

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        if (Reach.IsEmpty || canvas.QuickReject(Reach))
        {
            return;
        }

        budget.Check();
        var isPlain = _clip is null && _matrix.IsIdentity;
        var saved = isPlain ? 0 : Enter(canvas);
        foreach (var child in _children)
        {
            child.Draw(canvas, budget);
        }

        if (!isPlain)
        {
            canvas.RestoreToCount(saved);
        }
    }

    /// <summary>Where only one thing is drawn it can be faded itself, which spares a layer.</summary>
    public override SvgNode Faded(float opacity)
    {
        if (_children is not [var only])
        {
            return base.Faded(opacity);
        }

        return new GroupNode([only.Faded(opacity)], _matrix, _clip, _innerBox) { Element = Element };
    }

    public override SKPath? AsPath()
    {
        if (_clip is not null || _children is not [var only] || only.AsPath() is not { } inner)
        {
            return null;
        }

        var path = new SKPath();
        inner.Transform(_matrix, path);
        return path;
    }

    public override void AddBoxes(
        SKMatrix matrix,
        List<(IElement Element, SKRect Bounds, SKMatrix Matrix)> boxes
    )
    {
        matrix = matrix.PreConcat(_matrix);
        if (Element is not null && _innerBox is { } box)
        {
            boxes.Add((Element, box, matrix));
        }

        base.AddBoxes(matrix, boxes);
    }

    private int Enter(SKCanvas canvas)
    {
        var saved = canvas.Save();
        if (_clip is { } clip)
        {
            canvas.ClipRect(clip, antialias: true);
        }

        canvas.Concat(_matrix);
        return saved;
    }
}
