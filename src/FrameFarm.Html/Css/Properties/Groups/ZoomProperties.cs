using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>
/// The property that magnifies an element before layout: https://drafts.csswg.org/css-viewport/#zoom-property
/// </summary>
internal static class ZoomProperties
{
    /// <summary>
    /// It feeds no part of a style, since the lengths in all of them have it multiplied in.
    /// </summary>
    public static readonly PropertyGroup Group = new(StyleParts.None);

    public static readonly Longhand Zoom = Group.Add(
        "zoom",
        "1",
        new(reader => reader.Take("normal") ? 1f : reader.NumberOrPercent(min: 0))
    );

    /// <summary>The element's own factor. For the sake of old pages, zero counts as 1.</summary>
    public static float FactorOf(PropertyValues values) => values[Zoom] is float factor and > 0 ? factor : 1;
}
