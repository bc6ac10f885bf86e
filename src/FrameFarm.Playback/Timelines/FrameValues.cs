using FrameFarm.Animation.Expressions;

namespace FrameFarm.Playback.Timelines;

/// <summary>
/// A value for each of a run of frames. Steps can be asked for in any order, and each always gives the same
/// value.
/// </summary>
internal abstract class FrameValues(int length)
{
    /// <summary>How many frames the track lasts.</summary>
    public int Length { get; } = length;

    /// <summary>
    /// Whether the values are just numbers, perhaps in a fixed format. Such a track cannot fail, and brings
    /// no file or letter into the story that its first and last values don't.
    /// </summary>
    public virtual bool IsNumeric => false;

    public static FrameValues Of(int length, Func<int, Value> valueAt) => new Computed(length, valueAt);

    public static FrameValues Of(IReadOnlyList<Value> values, bool isNumeric) =>
        new Listed(values, isNumeric);

    /// <summary>Asks for each step once, in order, and keeps the values.</summary>
    public FrameValues Sampled() => Of([.. Enumerable.Range(0, Length).Select(ValueAt)], IsNumeric);

    /// <param name="step">The frame, counted from the start of the track.</param>
    public abstract Value ValueAt(int step);

    private sealed class Listed(IReadOnlyList<Value> values, bool isNumeric) : FrameValues(values.Count)
    {
        public override bool IsNumeric => isNumeric;

        public override Value ValueAt(int step) => values[step];
    }

    private sealed class Computed(int length, Func<int, Value> valueAt) : FrameValues(length)
    {
        public override Value ValueAt(int step) => valueAt(step);
    }
}
