using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

internal static class ViewBox
{
    public static SKRect? Read(string text) =>
        NumberScanner.ReadAll(text, out var isWhole)
            is [var x, var y, >= 0 and var width, >= 0 and var height]
        && isWhole
            ? SKRect.Create(x, y, width, height)
            : null;

    /// <summary>The matrix that puts a view box in a viewport.</summary>
    /// <param name="fit">The <c>preserveAspectRatio</c> attribute.</param>
    public static SKMatrix Fit(SKRect box, SKRect viewport, string? fit)
    {
        if (box.Width <= 0 || box.Height <= 0)
        {
            return SKMatrix.CreateScale(0, 0);
        }

        var scaleX = viewport.Width / box.Width;
        var scaleY = viewport.Height / box.Height;
        if (!Says("none"))
        {
            scaleX = scaleY = Says("slice") ? Math.Max(scaleX, scaleY) : Math.Min(scaleX, scaleY);
        }

        var left = viewport.Left + ((viewport.Width - (box.Width * scaleX)) * Share("xMin", "xMax"));
        var top = viewport.Top + ((viewport.Height - (box.Height * scaleY)) * Share("YMin", "YMax"));
        return SKMatrix.CreateScaleTranslation(
            scaleX,
            scaleY,
            left - (box.Left * scaleX),
            top - (box.Top * scaleY)
        );

        bool Says(string word) => fit?.Contains(word, StringComparison.Ordinal) == true;

        float Share(string start, string end) =>
            Says(start) ? 0
            : Says(end) ? 1
            : 0.5f;
    }

    /// <summary>The matrix that takes the unit square to a box, for <c>objectBoundingBox</c> units.</summary>
    public static SKMatrix UnitsOf(SKRect box) =>
        SKMatrix.CreateScaleTranslation(box.Width, box.Height, box.Left, box.Top);
}
