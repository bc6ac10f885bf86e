using FrameFarm.Html.Images;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>A picture stretched to a size, with its top left at the origin.</summary>
internal sealed record PictureFill(Picture Picture, SKSize Size, bool IsPixelated)
    : Drawing(Picture.Reach(SKRect.Create(Size)))
{
    public override Cost Cost => Picture.IsFleeting ? Cost.Cheap : Cost.Costly;

    public override bool Covers(SKRect area) => Picture.IsOpaque && SKRect.Create(Size).Contains(area);

    public override void Draw(SKCanvas canvas, Budget budget) =>
        Picture.Draw(canvas, SKRect.Create(Size), IsPixelated);
}
