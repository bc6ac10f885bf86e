using FrameFarm.Html.Images.Frames;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>An animated image. Drawn as it is, as on a canvas, it shows its first frame.</summary>
/// <param name="open">Makes the picture of a frame.</param>
internal sealed class AnimatedPicture(FrameTimes times, Func<int, Picture> open) : Picture
{
    private readonly Picture?[] _frames = new Picture?[times.Count];

    public override object Identity => First;

    public override float? Width => First.Width;

    public override float? Height => First.Height;

    public override bool IsAnimated => true;

    public override double End => times.End;

    private Picture First => Frame(0);

    public override Picture At(double seconds) => Frame(times.FrameAt(seconds));

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated) =>
        First.Draw(canvas, area, pixelated);

    private Picture Frame(int index) => _frames[index] ??= open(index);
}
