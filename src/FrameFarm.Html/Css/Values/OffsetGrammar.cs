using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

/// <summary>Motion paths, and the turn of a box on one: https://drafts.fxtf.org/motion-1/</summary>
internal static class OffsetGrammar
{
    private static readonly Keywords RaySizes = Keywords.InOrder(
        typeof(RaySize),
        "closest-side closest-corner farthest-side farthest-corner sides"
    );

    public static object? Path(ValueReader reader)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        return ShapeGrammar.Read(reader, BoxArea.Border, RayOrLink) switch
        {
            { Reference: BoxArea.Margin } => null,
            PathShape path when !IsPathData(path.Data) => null,
            LinkedShape { Url: not ['#', ..] } => reader.Unsupported("a path in another file", "none"),
            var shape => shape,
        };
    }

    public static object? Rotation(ValueReader reader)
    {
        var way = reader.Keyword("auto", "reverse");
        var angle = reader.Angle();
        way ??= reader.Keyword("auto", "reverse");
        if (way is null && angle is null)
        {
            return null;
        }

        return new OffsetRotation(way is not null, (angle ?? 0) + (way == "reverse" ? 180 : 0));
    }

    private static bool IsPathData(string data)
    {
        using var path = SKPath.ParseSvgPathData(data);
        return path is { IsEmpty: false };
    }

    private static ClipShape? RayOrLink(ValueReader reader) =>
        reader.Url() is { } url ? new LinkedShape(url) : reader.Function(Ray);

    /// <summary>Its parts come in any order, and only the angle must be there.</summary>
    private static RayShape? Ray(string name, ValueReader reader)
    {
        float? degrees = null;
        RaySize? size = null;
        LengthPair? start = null;
        var contains = false;
        int before;
        do
        {
            before = reader.Position;
            degrees ??= reader.Angle();
            size ??= (RaySize?)RaySizes.Read(reader);
            start ??= reader.Attempt(each => each.Take("at") ? each.Point() : null) as LengthPair?;
            contains = contains || reader.Take("contain");
        } while (reader.Position > before);

        return name == "ray" && degrees is not null
            ? new RayShape(degrees.Value, size ?? RaySize.ClosestSide, contains, start)
            : null;
    }
}
