using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>A picture that <c>srcset</c> gives some other number of pixels per CSS pixel than one.</summary>
internal sealed class DensePicture(Picture picture, float density) : Picture
{
    public override object Identity => (picture, density);

    public override float? Width => picture.Width / density;

    public override float? Height => picture.Height / density;

    public override float? Ratio => picture.Ratio;

    public override bool IsOpaque => picture.IsOpaque;

    public override bool IsAnimated => picture.IsAnimated;

    public override double End => picture.End;

    public override Picture At(double seconds) => new DensePicture(picture.At(seconds), density);

    public override bool Equals(object? obj) => obj is DensePicture other && Identity.Equals(other.Identity);

    public override int GetHashCode() => Identity.GetHashCode();

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated) =>
        picture.Draw(canvas, area, pixelated);
}
