using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Motion;

/// <summary>An animation held still at some point. It is blended into the element's computed values, so it needs no clock.</summary>
internal sealed record Pose
{
    internal Pose(Effect effect, PseudoElement pseudo, double progress, bool isBefore = false) =>
        (Effect, Pseudo, Progress, IsBefore) = (effect, pseudo, progress, isBefore);

    /// <summary>Whether it can show an image or a font that the page does not show without it.</summary>
    public bool CanBringFiles => Effect.CanBringFiles;

    internal Effect Effect { get; }

    internal PseudoElement Pseudo { get; }

    internal double Progress { get; }

    /// <summary>As <see cref="Easing.At"/> takes it.</summary>
    internal bool IsBefore { get; }

    /// <summary>Puts a property part of the way from one CSS value to another. Null stands for the value that it has anyway.</summary>
    /// <param name="progress">Already eased, and free to overshoot.</param>
    public static Edit Between(IElement element, string property, string? from, string? to, double progress) =>
        new Pose(new TextEffect(property, from, to), PseudoElement.None, progress).On(element);

    internal Edit On(IElement element) => new(element, EditKind.Pose, "", "", Pose: this);
}
