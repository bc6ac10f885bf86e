using FrameFarm.Animation;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// Edits that were worked out in order while the story was compiled, because each depends on those before it.
/// </summary>
internal sealed class SettledBinding : Binding
{
    private readonly List<int> _frames = [];
    private readonly List<Write> _writes = [];

    public override IEnumerable<int> FramesToCheck => _frames;

    /// <summary>Adds an edit that is made after all the others.</summary>
    public void Add(Edit edit, Moment moment)
    {
        if (_frames.Count > 0 && _frames[^1] == moment.WholeFrame)
        {
            _writes[^1] = new Write(edit, moment);
            return;
        }

        _frames.Add(moment.WholeFrame);
        _writes.Add(new Write(edit, moment));
    }

    public override Write? At(double frame)
    {
        var index = _frames.LastAtOrBefore((int)frame);
        return index >= 0 ? _writes[index] : null;
    }
}
