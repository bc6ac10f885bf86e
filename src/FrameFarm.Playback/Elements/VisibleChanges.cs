using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// The <c>visible</c> property, which hides an element and later restores the <c>display</c> that it first
/// hid.
/// </summary>
internal static class VisibleChanges
{
    public const string Property = "visible";

    /// <param name="binding">
    /// Takes the edits, and is already part of what <paramref name="displayAt"/> looks at.
    /// </param>
    /// <param name="displayAt">The element's <c>display</c> on a frame.</param>
    public static void Settle(
        List<Channel> channels,
        SettledBinding binding,
        Func<int, string> displayAt,
        Budget budget
    )
    {
        var element = channels[0].Target.Element;
        var targetOfSegment = channels
            .SelectMany(channel =>
                channel.Segments.Select(segment => (segment, (ElementTarget)channel.Target))
            )
            .ToDictionary();
        string? remembered = null;
        (bool Shows, int Order)? former = null;
        foreach (var (value, moment, segment) in Channel.WritesOf(channels, budget))
        {
            var shows = value is not (NumberValue(0) or TextValue("false"));
            if (former == (shows, moment.Order))
            {
                continue;
            }

            former = (shows, moment.Order);
            var display = displayAt(moment.WholeFrame);
            if (!shows)
            {
                remembered ??= display;
                binding.Add(Display(element, "none"), moment);
            }
            else if (display == "none")
            {
                var restored = targetOfSegment[segment].DisplayToRestore(remembered, segment.Place);
                if (restored != "none")
                {
                    binding.Add(Display(element, restored), moment);
                }
            }
        }
    }

    public static Edit Display(IElement element, string display) =>
        new(element, EditKind.Style, "display", display);
}
