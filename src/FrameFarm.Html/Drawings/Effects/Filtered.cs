using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Effects;

/// <summary>Content seen through a <c>filter</c>.</summary>
internal sealed record Filtered(Drawing Content, ValueList<Filter> Filters, SKColor CurrentColor)
    : Drawing(FilterChain.Spread(Content.Bounds, Filters))
{
    public override Cost Cost =>
        Filters[^1] is { Kind: FilterKind.Blur, Amount: >= SoftSigma } ? Cost.Soft : Cost.Whole;

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        using var filter = FilterChain.Create(Filters, CurrentColor);
        using var paint = new SKPaint { ImageFilter = filter };

        // One pixel more holds the content's anti-aliasing.
        canvas.SaveLayer(Content.Bounds.Grown(1), paint);
        Content.Draw(canvas, budget);
        canvas.Restore();
    }
}
