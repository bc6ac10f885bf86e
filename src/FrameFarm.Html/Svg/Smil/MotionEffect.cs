using AngleSharp.Dom;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>
/// An <c>animateMotion</c> element: https://svgwg.org/specs/animations/#AnimateMotionElement
/// </summary>
/// <param name="points">Null where it follows a path, and else the points that it goes through.</param>
internal sealed class MotionEffect(SmilMarkup markup, Pacing pacing, ValueCurve? points)
    : SmilEffect("motion")
{
    private (string Data, SKPath Path, float Length)? _track;

    public static MotionEffect? Read(SmilMarkup markup)
    {
        if (
            markup["rotate"] is not (null or "auto" or "auto-reverse")
            && ClockValue.Number(markup["rotate"]!) != 0
        )
        {
            markup.Mistake(
                "A fixed angle in rotate is ignored, as in Chromium. Turn the element with a transform."
            );
        }

        if (markup["path"] is not null || LinkIn(markup.Element) is not null)
        {
            return Pacing.Read(markup, "paced", valueCount: null) is { } pacing
                ? new(markup, pacing, null)
                : null;
        }

        var form = new TransformForm("translate") { IsPaced = true };
        var curve = ValueCurve.Read(markup, form, usualMode: "paced");
        return curve is null ? null : new MotionEffect(markup, new Pacing("linear", [], [], []), curve);
    }

    public override string BaseOf(IElement target, SmilLookups lookups) => "";

    public override string At(
        SmilProgress progress,
        Func<string> underlying,
        IElement target,
        SmilLookups lookups
    )
    {
        var own = points is null ? OnPath(progress, lookups) : AmongPoints(points, progress);
        return (points?.IsAdditive ?? markup["additive"] == "sum") ? $"{underlying()} {own}" : own;
    }

    private static IElement? LinkIn(IElement motion) =>
        motion.Children.FirstOrDefault(child => child.LocalName == "mpath");

    private string AmongPoints(ValueCurve curve, SmilProgress progress)
    {
        var point = curve.At(progress, () => "", _ => null);
        var heading = curve.WayAt(progress) is [var across, var down] ? Math.Atan2(down, across) : 0;
        return Placed(point == "" ? "0" : point, heading);
    }

    /// <param name="heading">In radians.</param>
    private string Placed(string point, double heading)
    {
        var degrees = markup["rotate"] switch
        {
            "auto" => double.RadiansToDegrees(heading),
            "auto-reverse" => double.RadiansToDegrees(heading) + 180,
            _ => 0,
        };
        return $"translate({point}) rotate({ValueForm.Format(degrees)})";
    }

    private string OnPath(SmilProgress progress, SmilLookups lookups)
    {
        var (path, length) = TrackOf(lookups);
        var share = pacing is { IsDiscrete: true, KeyPoints: [] }
            ? progress.Share
            : pacing.AlongPath(progress.Share);
        if (PathLength.PointAt(path, Math.Min(length, (float)share * length)) is not var (point, direction))
        {
            // A path of no length still has a place.
            (point, direction) = (path.PointCount > 0 ? path.LastPoint : SKPoint.Empty, new SKPoint(1, 0));
        }

        var laps = markup["accumulate"] == "sum" && path.PointCount > 0 ? progress.Repeats : 0;
        var x = point.X + (laps * path.LastPoint.X);
        var y = point.Y + (laps * path.LastPoint.Y);
        return Placed($"{ValueForm.Format(x)} {ValueForm.Format(y)}", Math.Atan2(direction.Y, direction.X));
    }

    /// <summary>An <c>mpath</c> child wins over the <c>path</c> attribute.</summary>
    private (SKPath Path, float Length) TrackOf(SmilLookups lookups)
    {
        var link = LinkIn(markup.Element);
        var linked =
            link is not null && SvgElement.HrefOf(link) is ['#', .. var id] ? lookups.WithId(id) : null;
        var data = linked?.LocalName == "path" ? linked.GetAttribute("d") : markup["path"];
        if (data is null)
        {
            markup.Mistake("The <mpath> points to no <path>, so nothing moves.");
        }

        data ??= "";
        if (_track?.Data != data)
        {
            var path = PathData.Read(data, out var isWhole).Path;
            _track = (data, path, PathLength.Of(path));
            if (!isWhole)
            {
                markup.Mistake("The path data has a mistake, and is followed only up to it.");
            }
        }

        return (_track!.Value.Path, _track.Value.Length);
    }
}
