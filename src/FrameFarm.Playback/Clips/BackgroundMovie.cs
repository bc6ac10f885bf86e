using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using SkiaSharp;

namespace FrameFarm.Playback.Clips;

/// <summary>
/// A film behind the whole story. It covers the frame, and holds its last picture if the story is the longer.
/// </summary>
internal sealed class BackgroundMovie(MediaFile film, StoryFacts facts) : IDisposable
{
    /// <summary>Its name among a bundle's resources, which no URL resolves to.</summary>
    public const string Resource = "movie:background";

    private const string Option = "--bkg-movie";

    private readonly ClipPlayer _player = new(film, "The film", Place);
    private readonly BackgroundCompositor _backdrop = new(Color.Black);
    private Picture? _shown;

    private static NamedPlace Place => new(Option);

    /// <exception cref="StoryException">The file is missing or damaged, or has no picture.</exception>
    public static MediaFile Load(string path, Budget budget)
    {
        try
        {
            var named = File.Exists(path)
                ? new FileInfo(path)
                : throw Place.Error($"There is no file {path}. Check the path.");
            var file = named.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? named;
            var content = LongFileOnDisk.TryOpen(file, budget)?.Memory ?? File.ReadAllBytes(path);
            var film = ClipLibrary.Open(content, path, Place, budget);
            return film.Video is null ? throw Place.Error($"{path} has no picture. Name a video.") : film;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Place.Error($"{path} cannot be read: {error.Message}");
        }
    }

    public static BackgroundMovie? Of(Bundle bundle) =>
        bundle.Contents.Resources.TryGetValue(Resource, out var hash)
            ? new(ClipLibrary.Open(bundle.Blobs[hash], "The film", Place), bundle.Facts)
            : null;

    public string IdentityAt(int frame) => $"{PictureAt(frame).Identity}";

    /// <summary>The result is valid until the next call.</summary>
    public Frame Behind(Frame story, int frame)
    {
        var picture = PictureAt(frame);
        var zoom = Math.Max(story.Width / picture.Width!.Value, story.Height / picture.Height!.Value);
        var size = new SKSize(picture.Width.Value * zoom, picture.Height.Value * zoom);
        var corner = new SKPoint((story.Width - size.Width) / 2, (story.Height - size.Height) / 2);
        var area = SKRect.Create(corner, size);

        // A new picture changes the whole frame, however little of the story has.
        if (picture != _shown)
        {
            story = story with { Damage = [new Rectangle(0, 0, story.Width, story.Height)] };
            _shown = picture;
        }

        return _backdrop.Behind(story, canvas => picture.Draw(canvas, area, pixelated: false));
    }

    public void Dispose() => _player.Dispose();

    private Picture PictureAt(int frame) =>
        _player.At((double)frame * facts.FpsDenominator / facts.FpsNumerator);
}
