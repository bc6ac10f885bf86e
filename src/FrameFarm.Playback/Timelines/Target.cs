using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// Something whose properties can be animated: an element, or a virtual animator. Each compiler has targets
/// of its own, which know the names that its language gives to properties.
/// </summary>
internal abstract class Target(IElement element)
{
    /// <summary>The element that shows the values.</summary>
    public IElement Element => element;

    /// <summary>What an inspection calls this, or null if it is not in the document.</summary>
    public abstract string? KeyIn(ElementKeys keys);

    /// <summary>The value of a property before any animation, if it has one.</summary>
    public abstract Value? Read(string property);

    /// <summary>
    /// The name by which all targets know a property of the element, or null for one that is this target's
    /// own.
    /// </summary>
    public virtual string? SharedName(string property) => null;

    /// <summary>Turns all the story's channels for this target into edits.</summary>
    public abstract IEnumerable<Binding> Bind(IReadOnlyList<Channel> channels);
}
