namespace FrameFarm.Html.Layout.Boxes;

internal enum BulletShape : byte
{
    Disc,
    Circle,
    Square,
}
