using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties of Motion Path 1.</summary>
internal static class OffsetProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Transform);

    /// <summary>The path may name an SVG element.</summary>
    public static readonly PropertyGroup SharedWithSvg = new(StyleParts.Transform | StyleParts.Svg);

    public static readonly Longhand Path = SharedWithSvg.Add("offset-path", "none", new(OffsetGrammar.Path));
    public static readonly Longhand Distance = Group.Add("offset-distance", "0px", ValueKind.AnyLength);
    public static readonly Longhand Rotate = Group.Add(
        "offset-rotate",
        "auto 0deg",
        new(OffsetGrammar.Rotation, WriteRotation)
    );
    public static readonly Longhand Anchor = Group.Add(
        "offset-anchor",
        "auto",
        new(reader => reader.Keyword("auto") ?? (object?)reader.Point())
    );
    public static readonly Longhand Position = Group.Add(
        "offset-position",
        "normal",
        new(reader => reader.Keyword("normal", "auto") ?? (object?)reader.Point())
    );

    public static OffsetStyle? Assemble(PropertyValues values)
    {
        if (values[Path] is not ClipShape path)
        {
            return null;
        }

        var rotation = values.Get(Rotate, new OffsetRotation(FollowsPath: true, 0));
        return new OffsetStyle(path, values.Get<Length>(Distance), rotation)
        {
            Anchor = values.Find<LengthPair>(Anchor),
            Position = values[Position] is "auto" ? null : values.Get(Position, LengthPair.Center),
        };
    }

    private static string WriteRotation(object value)
    {
        var (followsPath, degrees) = (OffsetRotation)value;
        return EffectWriter.Words(followsPath ? "auto" : "", ShapeWriter.Degrees(degrees));
    }
}
