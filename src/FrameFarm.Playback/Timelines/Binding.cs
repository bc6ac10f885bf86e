using FrameFarm.Html.Editing;

namespace FrameFarm.Playback.Timelines;

/// <summary>An edit and when it was made.</summary>
internal readonly record struct Write(Edit Edit, Moment Moment);

/// <summary>
/// Turns values into one kind of edit to one element. It may cache, but its answer depends on the frame
/// alone.
/// </summary>
internal abstract class Binding
{
    /// <summary>
    /// The frames on which this might fail or bring a file or a letter into the story, in order.
    /// </summary>
    public abstract IEnumerable<int> FramesToCheck { get; }

    /// <summary>The edit in force at an instant, if any.</summary>
    public abstract Write? At(double frame);
}
