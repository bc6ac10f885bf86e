using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// Where a column starts inside a box, measured from the box's top as if it were not broken.
/// </summary>
/// <param name="Shift">How far what follows moves.</param>
/// <param name="LastEnd">Where the column before it ends.</param>
internal readonly record struct ColumnCut(float Top, SKPoint Shift, float LastEnd);
