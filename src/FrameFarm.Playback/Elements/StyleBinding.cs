using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// Writes values to an inline CSS property. As in a browser, one that CSS rejects leaves the value before it
/// in force.
/// </summary>
internal sealed class StyleBinding(Channel channel, string property, Func<Value, string> toCss, Page page)
    : Binding
{
    // The last answer, which also ends the search back through a long run of rejected values.
    private Moment? _askedFor;
    private Write? _answer;

    private ChannelSegment? _vetted;
    private bool _acceptsAllOfVetted;

    public override IEnumerable<int> FramesToCheck =>
        channel.Segments.Where(NeedsChecking).SelectMany(segment => segment.Frames);

    public override Write? At(double frame)
    {
        var latest = channel.At(frame);
        _answer = LastAccepted(latest);
        _askedFor = latest?.Moment;
        return _answer;
    }

    /// <summary>
    /// A value of the segment that CSS rejects. Numbers are only sampled, and one alone does not count: an
    /// easing may well overshoot to a negative width.
    /// </summary>
    public string? RejectedValueOf(ChannelSegment segment)
    {
        if (AcceptsAllOf(segment))
        {
            return null;
        }

        var middle = segment.First + ((segment.End - segment.First) / 2);
        var frames = segment.IsNumeric ? [segment.First, middle, segment.Last] : segment.Frames;
        var rejected = frames
            .Select(frame => toCss(segment.ValueAt(frame)))
            .Where(value => !IsAccepted(value))
            .ToList();
        var forgiven = segment.IsNumeric ? 1 : 0;
        return rejected.Count > forgiven ? rejected[^1] : null;
    }

    private Write? LastAccepted(Sample? latest)
    {
        for (var next = latest; next is { } sample; next = channel.At(sample.Moment.WholeFrame - 1))
        {
            if (sample.Moment == _askedFor)
            {
                return _answer;
            }

            var edit = EditFor(sample.Value);
            if (AcceptsAllOf(sample.Segment) || IsAccepted(edit.Value))
            {
                return new Write(edit, sample.Moment);
            }
        }

        return null;
    }

    private bool NeedsChecking(ChannelSegment segment) =>
        !segment.IsNumeric || EditFor(segment.ValueAt(segment.First)).CanBringFiles();

    /// <summary>An empty value removes the property.</summary>
    private bool IsAccepted(string value)
    {
        page.Budget.Check();
        return value.Length == 0 || page.Css.Accepts(property, value);
    }

    /// <summary>
    /// Parsing is most of a value's cost. Where no number is out of range, three values of a segment speak
    /// for all.
    /// </summary>
    private bool AcceptsAllOf(ChannelSegment segment)
    {
        if (_vetted != segment)
        {
            var takesAnyNumber =
                property is "left" or "top" or "right" or "bottom" or "opacity" or "transform";
            var middle = segment.First + ((segment.Last - segment.First) / 2);
            _acceptsAllOfVetted =
                takesAnyNumber
                && segment.IsNumeric
                && Accepts(segment.First)
                && Accepts(middle)
                && Accepts(segment.Last);
            _vetted = segment;
        }

        return _acceptsAllOfVetted;

        bool Accepts(int frame) => IsAccepted(toCss(segment.ValueAt(frame)));
    }

    private Edit EditFor(Value value) => new(channel.Target.Element, EditKind.Style, property, toCss(value));
}
