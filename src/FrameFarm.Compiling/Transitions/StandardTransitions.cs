using FrameFarm.Animation;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.Compiling.Transitions;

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
        transitions.Add("wipe", step =>
            step.Entering?.Write("clip-path", $"inset(0 {JsNumber.Format((1 - step.Progress) * 100)}% 0 0)")
        );
        transitions.Add("zoom", Zoom);
    }

    private static void Slide(TransitionStep step, string offset, string side, int direction)
    {
        var size = WholePixels(step.Leaving, side);
        var position =
            WholePixels(step.Leaving, offset) + (direction * JsNumber.DownRound(step.Progress * size));
        step.Leaving.Write(offset, position);
        step.Entering?.Write(offset, position - (direction * size));
    }

    private static void Dissolve(TransitionStep step)
    {
        var opacity = 1 - step.Progress;
        step.Leaving.Write("opacity", opacity);
        step.Entering?.Write("opacity", 1 - opacity);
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
