using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Animations;

/// <summary>
/// An animation held still at some point. It is blended into the element's computed values, so it needs no
/// clock.
/// </summary>
/// <param name="IsBefore">As <see cref="EasingFunction.At"/> takes it.</param>
internal sealed record EffectSample(
    Effect Effect,
    PseudoElement Pseudo,
    double Progress,
    bool IsBefore = false
)
{
    /// <summary>Whether it can show an image or a font that the page does not show without it.</summary>
    public bool CanBringFiles => Effect.CanBringFiles;
}
