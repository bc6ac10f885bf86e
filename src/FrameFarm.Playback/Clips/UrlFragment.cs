using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Playback.Clips;

/// <summary>
/// The part of a clip or a sound that its URL asks for, as in <c>#t=2,5</c>:
/// https://www.w3.org/TR/media-frags/#naming-time. Times are in seconds.
/// </summary>
/// <param name="Ignored">Whatever else the fragment has, which no browser follows either.</param>
internal sealed partial record UrlFragment(double? Start, double? End, IReadOnlyList<string> Ignored)
{
    private const string Time =
        @"(?:[0-9]+:[0-5][0-9]:[0-5][0-9]|[0-5]?[0-9]:[0-5][0-9]|[0-9]+)(?:\.[0-9]*)?";

    private static readonly UrlFragment None = new(null, null, []);

    public static UrlFragment Of(string url)
    {
        var hash = url.IndexOf('#');
        if (hash < 0)
        {
            return None;
        }

        var fragment = None;
        var ignored = new List<string>();
        foreach (var part in url[(hash + 1)..].Trim().Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var times = Times().Match(Uri.UnescapeDataString(part));
            var start = Seconds(times.Groups["start"]);
            var end = Seconds(times.Groups["end"]);
            if ((start ?? end) is null || end <= (start ?? 0))
            {
                ignored.Add(part);
            }
            else
            {
                // The last that is valid counts.
                fragment = new UrlFragment(start, end, []);
            }
        }

        return fragment with
        {
            Ignored = ignored,
        };
    }

    private static double? Seconds(Group time) =>
        time.Success
            ? time
                .Value.Split(':')
                .Aggregate(0.0, (sum, part) => (sum * 60) + double.Parse(part, CultureInfo.InvariantCulture))
            : null;

    [GeneratedRegex($"^t=(?:npt:)?(?<start>{Time})?(?:,(?<end>{Time}))?$")]
    private static partial Regex Times();
}
