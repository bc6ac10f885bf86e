using FrameFarm.Html.Images;
using SkiaSharp;

namespace FrameFarm.Html.Drawings;

/// <summary>A picture under CSS's <c>zoom</c>, which magnifies its natural size and an SVG's own units.</summary>
internal sealed class ZoomedPicture(Picture picture, float zoom) : Picture
{
    public override object Identity => (picture, zoom);

    public override float? Width => picture.Width * zoom;

    public override float? Height => picture.Height * zoom;

    public override float? Ratio => picture.Ratio;

    public override bool IsOpaque => picture.IsOpaque;

    public override bool IsFleeting => picture.IsFleeting;

    public static Picture? Of(Picture? picture, float zoom) =>
        picture is null || zoom == 1 ? picture : new ZoomedPicture(picture, zoom);

    public override SKRect Reach(SKRect area) =>
        SKMatrix.CreateScale(zoom, zoom).MapRect(picture.Reach(Unzoomed(area)));

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Scale(zoom);
        picture.Draw(canvas, Unzoomed(area), pixelated);
    }

    public override bool Equals(object? obj) => obj is ZoomedPicture other && Identity.Equals(other.Identity);

    public override int GetHashCode() => Identity.GetHashCode();

    private SKRect Unzoomed(SKRect area) =>
        new(area.Left / zoom, area.Top / zoom, area.Right / zoom, area.Bottom / zoom);
}
