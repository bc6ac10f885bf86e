namespace FrameFarm.Html.Layout.Boxes;

/// <summary>The kinds of ancestor that a positioned box is measured from.</summary>
[Flags]
internal enum Anchors : byte
{
    None = 0,
    Absolute = 1,
    Fixed = 2,
    Scrollport = 4,
}
