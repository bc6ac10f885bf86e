using System.Globalization;
using AngleSharp.Dom;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// A canvas element. Its drawing is made in the canvas's own pixels, and stays sharp at any scale.
/// </summary>
internal sealed class CanvasPicture(IElement element, Picture? drawing) : Picture
{
    private readonly SKSize _size = SizeOf(element);
    private readonly Picture? _drawing = drawing;

    public override object Identity => (_size, _drawing);

    public override float? Width => _size.Width;

    public override float? Height => _size.Height;

    public override bool IsFleeting => _drawing?.IsFleeting is true;

    public static SKSize SizeOf(IElement canvas) =>
        new(Dimension(canvas, "width") ?? DefaultWidth, Dimension(canvas, "height") ?? DefaultHeight);

    public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
    {
        if (_drawing is null || _size.Width == 0 || _size.Height == 0)
        {
            return;
        }

        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(area, antialias: true);
        canvas.Translate(area.Location);
        canvas.Scale(area.Width / _size.Width, area.Height / _size.Height);
        _drawing.Draw(canvas, SKRect.Create(_size), pixelated);
    }

    public override bool Equals(object? obj) =>
        obj is CanvasPicture other && _size == other._size && Equals(_drawing, other._drawing);

    public override int GetHashCode() => HashCode.Combine(_size, _drawing);

    /// <summary>HTML reads the leading digits and ignores the rest, as in <c>200px</c>.</summary>
    private static int? Dimension(IElement element, string name)
    {
        var text = element.GetAttribute(name).AsSpan().Trim().TrimStart('+');
        var end = text.IndexOfAnyExceptInRange('0', '9');
        var digits = end < 0 ? text : text[..end];
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var value) ? value : null;
    }
}
