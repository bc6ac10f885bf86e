using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using FrameFarm.Playback.Canvases.Recorded;
using FrameFarm.Playback.Documents;
using SkiaSharp;

namespace FrameFarm.Scripting.Playing;

/// <summary>Makes the film of one canvas.</summary>
internal sealed class FilmRecorder(IElement canvas, StoryDocument document)
{
    /// <summary>A drawing that builds on this many earlier frames is one that piles up.</summary>
    private const int FramesOfAPile = 4;

    /// <summary>
    /// A bitmap is saved once both have been reached, which bounds the cost of a frame and the size of the
    /// bundle.
    /// </summary>
    private const int FramesBetweenBitmaps = 30;

    /// <inheritdoc cref="FramesBetweenBitmaps"/>
    private const int MarksBetweenBitmaps = 500;

    private readonly Dictionary<CanvasBitmap, int> _kept = [];
    private CanvasView _base = new(0, 0, Backdrop: -1);
    private int _framesOnBase;
    private (SKSizeI Size, CanvasPixels Pixels)? _live;
    private (CanvasView View, SKSizeI Size, CanvasBitmap Bitmap)? _latest;

    public IElement Canvas => canvas;

    public CanvasFilm Film { get; } = new();

    private CanvasView View => _base with { End = Film.Marks.Count };

    private SKSizeI Size
    {
        get
        {
            var size = CanvasPicture.SizeOf(canvas);
            var pixels = size.Width * size.Height;
            var limits = document.Budget.Limits;
            return pixels <= limits[Limit.ImagePixels]
                ? size.ToSizeI()
                : throw new AnimationException(limits.Refusal(Limit.ImagePixels, pixels).Message);
        }
    }

    public void Clear()
    {
        // Marks that no frame has shown are of no more use.
        var shown = Film.Views.LastOrDefault().End;
        Film.Marks.RemoveRange(shown, Film.Marks.Count - shown);
        _base = new CanvasView(shown, shown, Backdrop: -1);
        _framesOnBase = 0;
        _latest = null;
        _live?.Pixels.Of(_base);
    }

    /// <summary>Gives the index of the view that the canvas shows now.</summary>
    public int EndFrame()
    {
        if (Film.Views is [.., var last] && last == View)
        {
            return Film.Views.Count - 1;
        }

        _framesOnBase++;
        if (_framesOnBase > FramesOfAPile)
        {
            Film.PilesUp = true;
        }

        if (_framesOnBase >= FramesBetweenBitmaps && View.End - View.Start >= MarksBetweenBitmaps)
        {
            _base = new CanvasView(View.End, View.End, Keep(Bitmap()));
            _framesOnBase = FramesOfAPile;
        }

        Film.Views.Add(View);
        return Film.Views.Count - 1;
    }

    /// <summary>What the canvas shows now.</summary>
    public SKSurface Surface()
    {
        if (_live?.Size != Size)
        {
            _live = (Size, new CanvasPixels(new MarkPainter(Film, document), Size, document.Budget.Limits));
        }

        return _live.Value.Pixels.Of(View);
    }

    /// <summary>The very same bitmap for as long as nothing is drawn.</summary>
    public CanvasBitmap Bitmap()
    {
        if (_latest?.View != View || _latest.Value.Size != Size)
        {
            using var pixels = Surface().PeekPixels();
            _latest = (View, Size, CanvasBitmap.Of(pixels));
        }

        return _latest.Value.Bitmap;
    }

    /// <summary>Gives a bitmap's index in the film.</summary>
    public int Keep(CanvasBitmap bitmap)
    {
        if (_kept.TryAdd(bitmap, Film.Bitmaps.Count))
        {
            Film.Bitmaps.Add(bitmap);
        }

        return _kept[bitmap];
    }
}
