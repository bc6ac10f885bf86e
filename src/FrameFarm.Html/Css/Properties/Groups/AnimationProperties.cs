using FrameFarm.Html.Css.Values;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>Animations and transitions. Times are in seconds, and easings are kept as text.</summary>
internal static class AnimationProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Animation);

    private static readonly ValueKind Span = Measured(reader => reader.Scalar(Dimension.Time, min: 0), "s")
        .Listed();
    private static readonly ValueKind Wait = Measured(reader => reader.Scalar(Dimension.Time), "s").Listed();
    private static readonly ValueKind Curve = AsText(EasingFunction.Read).Listed();

    // Each shorthand's longhands are in the order in which they get to claim a token.
    public static readonly Longhand Duration = Group.Add("animation-duration", "0s", Span);
    public static readonly Longhand Easing = Group.Add("animation-timing-function", "ease", Curve);
    public static readonly Longhand Delay = Group.Add("animation-delay", "0s", Wait);

    public static readonly Longhand Iterations = Group.Add(
        "animation-iteration-count",
        "1",
        new ValueKind(reader => reader.Keyword("infinite") ?? (object?)reader.Number(min: 0)).Listed()
    );

    public static readonly Longhand Direction = Group.Add(
        "animation-direction",
        "normal",
        Words("normal", "reverse", "alternate", "alternate-reverse").Listed()
    );

    public static readonly Longhand Fill = Group.Add(
        "animation-fill-mode",
        "none",
        Words("none", "forwards", "backwards", "both").Listed()
    );

    public static readonly Longhand PlayState = Group.Add(
        "animation-play-state",
        "running",
        Words("running", "paused").Listed()
    );

    public static readonly Longhand Name = Group.Add(
        "animation-name",
        "none",
        new ValueKind(reader => reader.String() ?? reader.CustomIdent()).Listed()
    );

    /// <summary>The shorthand neither sets nor resets it.</summary>
    public static readonly Longhand Composition = Group.Add(
        "animation-composition",
        "replace",
        Choice(typeof(Composition), "replace add accumulate").Listed()
    );

    public static readonly Longhand TransitionDuration = Group.Add("transition-duration", "0s", Span);
    public static readonly Longhand TransitionEasing = Group.Add("transition-timing-function", "ease", Curve);
    public static readonly Longhand TransitionDelay = Group.Add("transition-delay", "0s", Wait);

    public static readonly Longhand TransitionBehavior = Group.Add(
        "transition-behavior",
        "normal",
        Words("normal", "allow-discrete").Listed()
    );

    public static readonly Longhand TransitionProperty = Group.Add(
        "transition-property",
        "all",
        new ValueKind(reader => reader.CustomIdent()).Listed()
    );
}
