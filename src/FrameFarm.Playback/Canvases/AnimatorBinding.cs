using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Images;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace FrameFarm.Playback.Canvases;

/// <summary>
/// Shows an animator's drawing in its canvas, and has it drawn again only when a value differs.
/// </summary>
internal sealed class AnimatorBinding(
    IElement canvas,
    IVirtualAnimator animator,
    IReadOnlyList<Channel> channels,
    Labels labels
) : Binding
{
    private readonly SKSize _size = CanvasPicture.SizeOf(canvas);
    private Dictionary<string, Value>? _values;
    private Write? _drawn;

    public override IEnumerable<int> FramesToCheck =>
        channels.SelectMany(channel => channel.Frames).Distinct().Order();

    public override Write? At(double frame)
    {
        // Where two channels have one property, the later write wins.
        var values = animator.StartValues.ToDictionary();
        foreach (var channel in channels.OrderBy(channel => channel.At(frame)?.Moment.Rank))
        {
            if (channel.At(frame) is { } sample)
            {
                values[channel.Property] = sample.Value;
            }
        }

        if (_drawn is null || !values.SequenceEqual(_values!))
        {
            var drawing = CanvasDrawing.Record(_size, surface =>
                animator.Draw(surface, new AnimatorFrame(_size, values, labels))
            );
            _values = values;
            _drawn = new Write(new Edit(canvas, EditKind.Picture, "", "", drawing), default);
        }

        return _drawn;
    }
}
