using System.Globalization;
using System.Text;
using System.Web;
using FrameFarm.Media;
using FrameFarm.Playback;
using FrameFarm.Playback.Clips;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// When it paints in software, Chromium converts neither a clip's primaries nor its HDR. So clip-colors.js
/// asks here for the frames of such clips.
/// </summary>
internal sealed class ConvertedClips
{
    private const string Address = $"{PageUrls.Origin}/.framefarm/clip-frame?";

    /// <summary>By URL. Null for a clip that Chromium shows rightly.</summary>
    private readonly Dictionary<string, MediaFile?> _clips = [];

    public IEnumerable<string> Urls => _clips.Keys.Where(url => _clips[url] is not null);

    public void Note(string url, ReadOnlyMemory<byte> content)
    {
        if (!_clips.ContainsKey(url))
        {
            _clips[url] = OpenIfConverted(content);
        }
    }

    /// <summary>A frame as a data URL. Null if the request is for something else.</summary>
    /// <exception cref="Stories.StoryException">The clip is damaged there.</exception>
    public SiteReply? Answer(SiteRequest request)
    {
        if (!request.Url.StartsWith(Address, StringComparison.Ordinal))
        {
            return null;
        }

        var query = HttpUtility.ParseQueryString(request.Url[Address.Length..]);
        var url = query["url"] ?? "";
        var hasTime = double.TryParse(query["time"], CultureInfo.InvariantCulture, out var seconds);
        if (!hasTime || _clips.GetValueOrDefault(url) is not { } file)
        {
            return SiteReply.NotFound;
        }

        using var player = new ClipPlayer(file, "The clip", new NamedPlace(PageUrls.NameOf(url)));
        var png = Convert.ToBase64String(ServedBitmaps.PngOf(player.At(seconds)));
        return new SiteReply(200, "text/plain", Encoding.ASCII.GetBytes($"data:image/png;base64,{png}"));
    }

    private static MediaFile? OpenIfConverted(ReadOnlyMemory<byte> content)
    {
        try
        {
            return MediaFile.Open(content) is { Video.Colors.IsPlain: false } file ? file : null;
        }
        catch (InvalidDataException)
        {
            // Chromium shows what it can of it.
            return null;
        }
    }
}
