using FrameFarm.Animation;
using FrameFarm.Html.Editing;

namespace FrameFarm.Stories.Timelines;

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
        if (_frames.Count > 0 && _frames[^1] == moment.Frame)
        {
            _writes[^1] = new Write(edit, moment);
            return;
        }

        _frames.Add(moment.Frame);
        _writes.Add(new Write(edit, moment));
    }

    public override Write? At(int frame) =>
        _frames.LastAtOrBefore(frame) is >= 0 and var index ? _writes[index] : null;
}
