using FrameFarm.Animation;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Compiling.Transitions;

/// <summary>
/// The built-in transitions. ABeamer's five come first, in the order of its numbers for them.
/// </summary>
internal static class StandardTransitions
{
    public static void AddTo(Registry<Transition> transitions)
    {
        transitions.Add("slideLeft", step => Slide(step, "left", "width", -1));
        transitions.Add("slideRight", step => Slide(step, "left", "width", 1));
        transitions.Add("slideTop", step => Slide(step, "top", "height", -1));
        transitions.Add("slideBottom", step => Slide(step, "top", "height", 1));
        transitions.Add("dissolve", Dissolve);
        transitions.Add("crossFade", step => step.Entering?.Write("opacity", step.Progress));
        transitions.Add("wipe", Wipe);
        transitions.Add("zoom", Zoom);
    }

    private static void Slide(TransitionStep step, string offset, string side, int direction)
    {
        var size = WholePixels(step.Leaving, side);
        var travelled = JsNumber.DownRound(step.Progress * size);
        var position = WholePixels(step.Leaving, offset) + (direction * travelled);
        step.Leaving.Write(offset, position);
        step.Entering?.Write(offset, position - (direction * size));
    }

    private static void Dissolve(TransitionStep step)
    {
        var opacity = 1 - step.Progress;
        step.Leaving.Write("opacity", opacity);
        step.Entering?.Write("opacity", 1 - opacity);
    }

    private static void Wipe(TransitionStep step)
    {
        var hiddenPercent = JsNumber.Format((1 - step.Progress) * 100);
        step.Entering?.Write("clip-path", $"inset(0 {hiddenPercent}% 0 0)");
    }

    /// <summary>Both scenes stay at least their full size, so that no edge shows.</summary>
    private static void Zoom(TransitionStep step)
    {
        step.Leaving.Write("scale", 1 + (step.Progress / 2));
        step.Entering?.Write("scale", 1 + ((1 - step.Progress) / 4));
        step.Entering?.Write("opacity", step.Progress);
    }

    private static double WholePixels(TransitionScene scene, string property) =>
        scene.Read(property)?.ToNumber() is { } number && double.IsFinite(number) ? Math.Truncate(number) : 0;
}
