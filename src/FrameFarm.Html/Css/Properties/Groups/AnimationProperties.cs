using FrameFarm.Html.Css.Values;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>Animations and transitions, which are computed but not played. Times are in seconds, and easings are kept as text.</summary>
internal static class AnimationProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Animation);

    private static readonly ValueKind Duration = Measured(reader => reader.Scalar(Dimension.Time, min: 0), "s");
    private static readonly ValueKind Delay = Measured(reader => reader.Scalar(Dimension.Time), "s");
    private static readonly ValueKind Easing = AsText(ReadEasing);

    /// <summary>Each longhand of <c>animation</c>, in the order in which they get to claim a token.</summary>
    public static readonly (string Name, string Initial, ValueKind Item)[] Animation =
    [
        ("animation-duration", "0s", Duration),
        ("animation-timing-function", "ease", Easing),
        ("animation-delay", "0s", Delay),
        ("animation-iteration-count", "1", new(reader => reader.Keyword("infinite") ?? (object?)reader.Number(min: 0))),
        ("animation-direction", "normal", Words("normal", "reverse", "alternate", "alternate-reverse")),
        ("animation-fill-mode", "none", Words("none", "forwards", "backwards", "both")),
        ("animation-play-state", "running", Words("running", "paused")),
        ("animation-name", "none", new(reader => reader.String() ?? reader.CustomIdent())),
    ];

    public static readonly (string Name, string Initial, ValueKind Item)[] Transition =
    [
        ("transition-duration", "0s", Duration),
        ("transition-timing-function", "ease", Easing),
        ("transition-delay", "0s", Delay),
        ("transition-behavior", "normal", Words("normal", "allow-discrete")),
        ("transition-property", "all", new(reader => reader.CustomIdent())),
    ];

    public static readonly Longhand[] AnimationLonghands = Array.ConvertAll(Animation, Add);
    public static readonly Longhand[] TransitionLonghands = Array.ConvertAll(Transition, Add);

    public static Longhand Name => AnimationLonghands[^1];

    public static Longhand TransitionDuration => TransitionLonghands[0];

    private static Longhand Add((string Name, string Initial, ValueKind Item) part) => Group.Add(part.Name, part.Initial, part.Item.Listed());

    private static object? ReadEasing(ValueReader reader) =>
        reader.Keyword("linear", "ease", "ease-in", "ease-out", "ease-in-out", "step-start", "step-end") ?? reader.Function(EasingFunction);

    private static string? EasingFunction(string name, ValueReader reader)
    {
        var fits = name switch
        {
            "cubic-bezier" => reader.CommaSeparated<float>(each => each.Number()) is [>= 0 and <= 1, _, >= 0 and <= 1, _],
            "steps" => reader.Integer(min: 1) is not null
                && (!reader.Take(',') || reader.Keyword("start", "end", "jump-start", "jump-end", "jump-none", "jump-both") is not null),
            "linear" => reader.CommaSeparated<object>(stop => stop.Several<float>(each => each.NumberOrPercent())) is { Count: > 1 },
            _ => false,
        };
        return fits ? name : null;
    }
}
