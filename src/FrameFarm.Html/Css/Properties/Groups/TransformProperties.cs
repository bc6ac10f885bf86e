using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties of CSS Transforms 1 and 2.</summary>
internal static class TransformProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Transform);

    public static readonly Longhand Transform = Group.Add(
        "transform",
        "none",
        new(TransformGrammar.TransformList)
    );

    public static readonly Longhand Translate = Group.Add(
        "translate",
        "none",
        new(TransformGrammar.Translation, TransformWriter.Translation)
    );

    public static readonly Longhand Rotate = Group.Add("rotate", "none", new(TransformGrammar.Rotation));

    public static readonly Longhand Scale = Group.Add(
        "scale",
        "none",
        new(TransformGrammar.Scaling, TransformWriter.Scaling)
    );

    public static readonly Longhand Origin = Group.Add(
        "transform-origin",
        "50% 50%",
        new(TransformGrammar.Origin)
    );

    public static readonly Longhand Box = Group.Add(
        "transform-box",
        "view-box",
        Flag("view-box fill-box|border-box|stroke-box", "content-box")
    );

    public static readonly Longhand Style = Group.Add("transform-style", "flat", Flag("flat preserve-3d"));

    public static readonly Longhand Backface = Group.Add(
        "backface-visibility",
        "visible",
        Flag("visible hidden")
    );

    public static readonly Longhand PerspectiveOrigin = Group.Add("perspective-origin", "50% 50%", Point);

    public static readonly Longhand Perspective = Group.Add(
        "perspective",
        "none",
        InPixels(reader => reader.Keyword("none") ?? (object?)reader.Pixels(min: 0))
    );

    /// <summary>
    /// Each of these makes a containing block, and so does naming it in <c>will-change</c>.
    /// </summary>
    private static readonly string[] Containing =
    [
        "transform",
        "translate",
        "rotate",
        "scale",
        "offset",
        "offset-path",
        "perspective",
        "filter",
        "backdrop-filter",
    ];

    public static TransformStyle Assemble(PropertyValues values) =>
        new()
        {
            Steps = TransformFunction.StepsOf(values.Get<ValueList<TransformFunction>>(Transform)),
            Translate = (values[Translate] as TransformFunction)?.Step,
            Rotate = (values[Rotate] as TransformFunction)?.Step,
            Scale = (values[Scale] as TransformFunction)?.Step,
            Offset = OffsetProperties.Assemble(values),
            Origin = (values[Origin] as TransformOrigin)?.Point ?? LengthPair.Center,
            OriginZ = (values[Origin] as TransformOrigin)?.Z ?? 0,
            UsesFillBox = values.Get<bool>(Box),
            Perspective = values[Perspective] is float depth ? Math.Max(depth, 1) : null,
            PerspectiveOrigin = values.Get(PerspectiveOrigin, LengthPair.Center),
            Preserves3D = values.Get<bool>(Style),
            HidesBackface = values.Get<bool>(Backface),
            WillChange = EffectProperties.MayChange(values, Containing),
        };
}
