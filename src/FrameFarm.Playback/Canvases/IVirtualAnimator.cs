using FrameFarm.Animation.Expressions;
using SkiaSharp;

namespace FrameFarm.Stories.Animators;

/// <summary>
/// Draws a canvas element from some properties, which a story animates through the selector <c>%name</c>.
/// </summary>
public interface IVirtualAnimator
{
    /// <summary>Every property, with its value before any animation.</summary>
    IReadOnlyDictionary<string, Value> StartValues { get; }

    /// <summary>
    /// Draws on a clear canvas. Frames come in any order, so the result must depend on
    /// <paramref name="frame"/> alone.
    /// </summary>
    void Draw(SKCanvas canvas, AnimatorFrame frame);
}
