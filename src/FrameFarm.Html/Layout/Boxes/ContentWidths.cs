namespace FrameFarm.Html.Layout.Boxes;

/// <summary>A box's narrowest width without overflow, and its width without wrapping.</summary>
internal readonly record struct ContentWidths(float Min, float Max);
