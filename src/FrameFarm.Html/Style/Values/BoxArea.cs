namespace FrameFarm.Html.Style;

internal enum BoxArea : byte
{
    Border,
    Padding,
    Content,
    Margin,
    Text,
}
