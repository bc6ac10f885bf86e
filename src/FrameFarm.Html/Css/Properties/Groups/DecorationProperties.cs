using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>Underlines, overlines and strikes, from CSS Text Decoration 4.</summary>
internal static class DecorationProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Decoration);

    public static readonly Longhand Line = Group.Add("text-decoration-line", "none", new(ReadLines));

    public static readonly Longhand Thickness = Group.Add(
        "text-decoration-thickness",
        "auto",
        InPixels(reader => reader.Keyword("auto", "from-font") ?? (object?)reader.FontRelative())
    );

    public static readonly Longhand Pattern = Group.Add(
        "text-decoration-style",
        "solid",
        Choice(typeof(DecorationPattern), "solid double dotted dashed wavy")
    );

    public static readonly Longhand Color = Group.Add("text-decoration-color", "currentcolor", AnyColor);

    public static DecorationStyle Assemble(PropertyValues values) =>
        new()
        {
            Lines = values.Get<DecorationLines>(Line),
            Pattern = values.Get<DecorationPattern>(Pattern),
            Color = values.Find<SKColor>(Color),
            Thickness = values.Find<float>(Thickness),
        };

    private static object? ReadLines(ValueReader reader)
    {
        if (reader.Take("none"))
        {
            return "none";
        }

        var names = reader.Several<string>(each =>
            each.Keyword("underline", "overline", "line-through", "blink")
        );
        return names?.Aggregate(DecorationLines.None, (lines, name) => lines | LineNamed(name));
    }

    /// <summary><c>blink</c> is valid, and draws nothing.</summary>
    private static DecorationLines LineNamed(string name) =>
        name switch
        {
            "underline" => DecorationLines.Underline,
            "overline" => DecorationLines.Overline,
            "line-through" => DecorationLines.LineThrough,
            _ => DecorationLines.None,
        };
}
