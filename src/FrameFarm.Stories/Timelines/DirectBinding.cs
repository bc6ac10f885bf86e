using FrameFarm.Html.Editing;

namespace FrameFarm.Stories.Timelines;

/// <summary>Writes each value as it is, as an element's content or attribute.</summary>
/// <param name="blank">The edit that is made, but for its value.</param>
internal sealed class DirectBinding(Channel channel, Edit blank) : Binding
{
    private Write? _latest;

    public override IEnumerable<int> FramesToCheck => channel.Frames;

    public override Write? At(int frame) =>
        channel.At(frame) is not var (value, moment, _) ? null
        : _latest?.Moment == moment ? _latest
        : _latest = new Write(blank with { Value = value.ToString() }, moment);
}
