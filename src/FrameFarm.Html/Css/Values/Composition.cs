namespace FrameFarm.Html.Css.Values;

/// <summary>
/// How a keyframe's value goes with the underlying one, as <c>animation-composition</c> says.
/// </summary>
internal enum Composition : byte
{
    Replace,
    Add,
    Accumulate,
}
