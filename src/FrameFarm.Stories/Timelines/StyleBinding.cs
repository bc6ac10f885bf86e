using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Timelines;

/// <summary>
/// Writes values to an inline CSS property. As in a browser, one that CSS rejects leaves the value before it
/// in force.
/// </summary>
internal sealed class StyleBinding(
    Channel channel,
    IElement element,
    string property,
    Func<Value, string> toCss
) : Binding
{
    // The last answer, which also ends the search back through a long run of rejected values.
    private Moment? _askedFor;
    private Write? _answer;
    private (Clip? Clip, bool IsAccepted) _vetted;

    public override IEnumerable<int> FramesToCheck =>
        channel.Clips.SelectMany(clip =>
            Enumerable.Range(
                clip.Start,
                clip.Track.IsNumeric && !Survey.CanBringFiles(EditFor(clip.Track.ValueAt(0)))
                    ? 0
                    : clip.Track.Length
            )
        );

    public override Write? At(int frame)
    {
        var latest = channel.At(frame);
        Write? answer = null;
        for (var next = latest; next is { } sample; next = channel.At(sample.Moment.Frame - 1))
        {
            if (sample.Moment == _askedFor)
            {
                answer = _answer;
                break;
            }

            var edit = EditFor(sample.Value);
            if (AcceptsAllOf(sample.Clip) || IsAccepted(edit))
            {
                answer = new Write(edit, sample.Moment);
                break;
            }
        }

        _askedFor = latest?.Moment;
        _answer = answer;
        return answer;
    }

    /// <summary>
    /// A value of the clip that CSS rejects. Numbers are only sampled, and one alone does not count: an
    /// easing may well overshoot to a negative width.
    /// </summary>
    public Edit? Rejects(Clip clip)
    {
        if (AcceptsAllOf(clip))
        {
            return null;
        }

        var track = clip.Track;
        var steps = track.IsNumeric
            ? [0, track.Length / 2, track.Length - 1]
            : Enumerable.Range(0, track.Length);
        var rejected = steps
            .Select(step => EditFor(track.ValueAt(step)))
            .Where(edit => !IsAccepted(edit))
            .ToList();
        return rejected.Count > (track.IsNumeric ? 1 : 0) ? rejected[^1] : null;
    }

    private static bool IsAccepted(Edit edit) =>
        edit.Value.Length == 0 || new CssValues(Ambient.Budget).Accepts(edit.Name, edit.Value);

    /// <summary>
    /// Parsing is most of a value's cost. Where no number is out of range, three values of a clip speak for
    /// all.
    /// </summary>
    private bool AcceptsAllOf(Clip clip)
    {
        if (!ReferenceEquals(_vetted.Clip, clip))
        {
            var last = clip.Track.Length - 1;
            var takesAnyNumber =
                property is "left" or "top" or "right" or "bottom" or "opacity" or "transform";
            _vetted = (
                clip,
                takesAnyNumber && clip.Track.IsNumeric && Accepts(0) && Accepts(last / 2) && Accepts(last)
            );
        }

        return _vetted.IsAccepted;

        bool Accepts(int step) => IsAccepted(EditFor(clip.Track.ValueAt(step)));
    }

    private Edit EditFor(Value value) => new(element, EditKind.Style, property, toCss(value));
}
