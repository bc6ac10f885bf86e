using FrameFarm.Animation.Expressions;
using FrameFarm.Playback.Documents;
using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases.Recorded;

/// <summary>Plays a film. Its one property is the index of the view to show.</summary>
internal sealed class FilmAnimator(CanvasFilm film, StoryDocument document) : IVirtualAnimator
{
    public const string Property = "view";

    private readonly MarkPainter _painter = new(film, document);
    private CanvasPixels? _pixels;

    public CanvasFilm Film => film;

    public IReadOnlyDictionary<string, Value> StartValues { get; } =
        new Dictionary<string, Value> { [Property] = 0 };

    public void Draw(SKCanvas canvas, AnimatorFrame frame)
    {
        var view = film.Views[(int)frame.Number(Property)];
        if (!film.PilesUp)
        {
            _painter.Paint(canvas, view);
            return;
        }

        _pixels ??= new CanvasPixels(_painter, frame.Size.ToSizeI(), document.Budget.Limits);
        using var image = _pixels.Of(view).Snapshot();
        canvas.DrawImage(image, 0, 0, new SKSamplingOptions(SKFilterMode.Linear));
    }
}
