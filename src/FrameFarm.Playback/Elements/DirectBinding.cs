using FrameFarm.Html.Editing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>Writes each value as it is, as an element's content or attribute.</summary>
/// <param name="blank">The edit that is made, but for its value.</param>
internal sealed class DirectBinding(Channel channel, Edit blank) : Binding
{
    private Write? _latest;

    public override IEnumerable<int> FramesToCheck => channel.Frames;

    public override Write? At(double frame)
    {
        if (channel.At(frame) is not { } sample)
        {
            return null;
        }

        if (_latest?.Moment != sample.Moment)
        {
            _latest = new Write(blank with { Value = sample.Value.ToString() }, sample.Moment);
        }

        return _latest;
    }
}
