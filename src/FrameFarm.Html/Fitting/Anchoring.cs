using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>Where the CSS of an absolute box puts it while nothing moves it.</summary>
/// <param name="CentresAcross">It is shifted back by half its width, as with <c>translateX(-50%)</c>.</param>
internal readonly record struct Anchoring(Sides<Length> Inset, bool CentresAcross, bool CentresDown)
{
    private const float Centring = -50;

    public static Anchoring Of(ComputedStyle atRest)
    {
        List<TransformStep> steps = [.. atRest.Transform.Steps, atRest.Transform.Translate ?? default];
        return new Anchoring(
            atRest.Inset.Sides,
            steps.Exists(step => step.Shift.X.Percent == Centring),
            steps.Exists(step => step.Shift.Y.Percent == Centring)
        );
    }

    /// <summary>From where layout has the box now. Null if only an animation says where it is.</summary>
    /// <param name="room">The size of its containing block.</param>
    public SKPoint? OffsetOf(BlockBox box, SKSize room)
    {
        var now = box.Style.Inset.Sides;
        var x = Between(now.Left, Inset.Left, room.Width) - Between(now.Right, Inset.Right, room.Width);
        var y = Between(now.Top, Inset.Top, room.Height) - Between(now.Bottom, Inset.Bottom, room.Height);
        if (x is null || y is null)
        {
            return null;
        }

        var half = new SKPoint(
            CentresAcross ? box.Frame.Width / 2 : 0,
            CentresDown ? box.Frame.Height / 2 : 0
        );
        return new SKPoint(x.Value, y.Value) - half;
    }

    private static float? Between(Length now, Length atRest, float basis) =>
        now == atRest ? 0 : atRest.TryResolve(basis) - now.TryResolve(basis);
}
