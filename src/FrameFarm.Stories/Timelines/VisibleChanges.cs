using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Building;

namespace FrameFarm.Stories.Timelines;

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
        IElement element,
        List<Channel> channels,
        SettledBinding binding,
        Func<int, string> displayAt,
        Stage stage
    )
    {
        string? remembered = null;
        (bool Shows, int Order)? former = null;
        foreach (var (value, moment, _) in Channel.WritesOf(channels))
        {
            var shows = value is not (NumberValue(0) or TextValue("false"));
            if (former == (shows, moment.Order))
            {
                continue;
            }

            former = (shows, moment.Order);
            var display = displayAt(moment.Frame);
            if (!shows)
            {
                remembered ??= display;
                binding.Add(Display(element, "none"), moment);
            }
            else if (display == "none" && remembered == "none")
            {
                stage.Warn(
                    channels
                        .SelectMany(channel => channel.Clips)
                        .First(clip => clip.Order == moment.Order)
                        .Place,
                    "The element stays hidden, as in ABeamer: "
                        + "it was first set invisible while its display was none, and that is what is "
                        + "restored. Show it with a \"duration\" of 1, and do not hide it before that."
                );
            }
            else if (display == "none")
            {
                binding.Add(
                    Display(element, remembered ?? (element.LocalName == "span" ? "inline" : "block")),
                    moment
                );
            }
        }
    }

    public static Edit Display(IElement element, string display) =>
        new(element, EditKind.Style, "display", display);
}
