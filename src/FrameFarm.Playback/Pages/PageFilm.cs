using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories.Bundles;
using SkiaSharp;

namespace FrameFarm.Playback.Pages;

/// <summary>Opens the frames of a page that a scene shows.</summary>
/// <param name="fit">How much larger than its own size the scene shows it.</param>
internal delegate IFrameSource PageOpener(Bundle page, double fit);

/// <summary>
/// Shows the frames of a page's own bundle in a canvas, much as a clip's are shown. Nothing is opened until a
/// frame is drawn or its fingerprint is wanted.
/// </summary>
internal sealed class PageFilm(IElement canvas, Bundle page, SceneSpan span, PageOpener open, Budget budget)
    : IDisposable
{
    private IFrameSource? _source;
    private PagePicture? _shown;
    private (int Index, Frame Frame)? _painted;

    public Bundle Page => page;

    public SceneSpan Span => span;

    /// <summary>The page's rectangle in the canvas: as large as fits, and in the middle.</summary>
    private SKRect Area { get; } = Fit(page, CanvasPicture.SizeOf(canvas));

    private IFrameSource Source => _source ??= open(page, (double)Area.Width / page.Facts.Width);

    public bool NeedsBrowserAt(double frame) =>
        span.PageFrameAt(frame, page.Facts.FrameCount) is { } index && page.NeedsBrowserAt(index);

    /// <summary>
    /// Null while its scene is not on display. It then gives up its memory, and its browser.
    /// </summary>
    public Edit? GoTo(double frame)
    {
        if (span.PageFrameAt(frame, page.Facts.FrameCount) is not { } index)
        {
            Dispose();
            return null;
        }

        if (_shown?.Index != index)
        {
            _shown = new PagePicture(this, index);
        }

        return new Edit(canvas, EditKind.Picture, "", "", _shown);
    }

    public void Dispose()
    {
        // A grain's scheduler runs one task at a time, so work that came back to it could never be waited
        // for.
        if (_source is { } source)
        {
            Task.Run(() => source.DisposeAsync().AsTask()).GetAwaiter().GetResult();
        }

        _source = null;
        _painted = null;
    }

    private static SKRect Fit(Bundle page, SKSize room)
    {
        var scale = Math.Min((double)room.Width / page.Facts.Width, (double)room.Height / page.Facts.Height);
        var size = new SKSize((float)(page.Facts.Width * scale), (float)(page.Facts.Height * scale));
        var corner = new SKPoint(
            MathF.Round((room.Width - size.Width) / 2),
            MathF.Round((room.Height - size.Height) / 2)
        );
        return SKRect.Create(corner, size);
    }

    private string FingerprintOf(int index) => Wait(stop => Source.FingerprintAsync(index, stop));

    /// <summary>Each tile of the story asks for the same frame.</summary>
    private Frame Paint(int index)
    {
        if (_painted?.Index != index)
        {
            _painted = null;
            _painted = (index, Wait(stop => Source.RenderAsync(index, stop)));
        }

        return _painted.Value.Frame;
    }

    /// <summary>The page's source holds its own work to the limits.</summary>
    private T Wait<T>(Func<CancellationToken, ValueTask<T>> work) =>
        budget.Aside(stop => work(stop).AsTask().GetAwaiter().GetResult());

    private sealed class PagePicture(PageFilm film, int index) : Picture
    {
        public int Index => index;

        public override object Identity => (film.FingerprintOf(index), film.Area);

        public override bool IsFleeting => true;

        public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
        {
            var frame = film.Paint(index);
            var format = new SKImageInfo(frame.Width, frame.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
            var bytes = MemoryMarshal.TryGetArray(frame.Pixels, out var held) ? held : frame.Pixels.ToArray();
            var pin = GCHandle.Alloc(bytes.Array, GCHandleType.Pinned);
            try
            {
                using var image = SKImage.FromPixels(format, pin.AddrOfPinnedObject() + bytes.Offset);
                DrawBorrowed(canvas, image, film.Area, pixelated);
            }
            finally
            {
                pin.Free();
            }
        }
    }
}
