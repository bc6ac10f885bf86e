using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;

namespace FrameFarm.Stories.Timelines;

/// <summary>Something whose properties can be animated: an element, or a virtual animator.</summary>
internal abstract class Target(IElement element)
{
    /// <summary>The element that shows the values.</summary>
    public IElement Element => element;

    /// <summary>
    /// What <see cref="FrameInspection"/> calls this, or null if it is not in the document.
    /// </summary>
    public abstract string? KeyIn(ElementKeys keys);

    /// <summary>The value of a property before any animation, if it has one.</summary>
    public abstract Value? Read(string property);

    /// <summary>Turns all the story's channels for this target into edits.</summary>
    public abstract IEnumerable<Binding> Bind(IReadOnlyList<Channel> channels);
}
