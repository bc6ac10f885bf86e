namespace FrameFarm.Html.Css.Animations;

/// <summary>All that the cascade needs of an easing function.</summary>
internal interface IEasing
{
    /// <param name="isBefore">
    /// The input is being approached from below, so a step that falls exactly on it is not yet taken.
    /// </param>
    double At(double input, bool isBefore = false);
}
