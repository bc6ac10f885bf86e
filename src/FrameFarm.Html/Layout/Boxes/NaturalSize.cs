namespace FrameFarm.Html.Layout.Boxes;

/// <summary>A replaced element's own dimensions, any of which it may lack.</summary>
internal readonly record struct NaturalSize(float? Width, float? Height, float? Ratio);
