namespace FrameFarm.Html.Layout.Boxes;

internal enum BulletShape : byte
{
    Disc,
    Circle,
    Square,

    // The triangles of a summary, by the way that they point.
    Right,
    Left,
    Down,
}
