using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>The <c>viewBox</c> attribute, and the matrices that put one box in another.</summary>
internal static class ViewBox
{
    /// <summary>Null unless the text is four numbers, with a size that is not negative.</summary>
    public static SKRect? Read(string text)
    {
        var numbers = NumberScanner.ReadAll(text, out var isWhole);
        if (!isWhole || numbers is not [var x, var y, var width, var height])
        {
            return null;
        }

        return width >= 0 && height >= 0 ? SKRect.Create(x, y, width, height) : null;
    }

    /// <summary>
    /// The matrix that puts a view box in a viewport:
    /// https://www.w3.org/TR/SVG2/coords.html#ComputingAViewportsTransform
    /// </summary>
    /// <param name="fit">The <c>preserveAspectRatio</c> attribute.</param>
    public static SKMatrix Fit(SKRect box, SKRect viewport, string? fit)
    {
        if (box.Width <= 0 || box.Height <= 0)
        {
            // A view box without an area shows nothing.
            return Scaling(0, 0, 0, 0);
        }

        var scaleX = viewport.Width / box.Width;
        var scaleY = viewport.Height / box.Height;
        if (!Says("none"))
        {
            var even = Says("slice") ? Math.Max(scaleX, scaleY) : Math.Min(scaleX, scaleY);
            scaleX = even;
            scaleY = even;
        }

        var left = viewport.Left + ((viewport.Width - (box.Width * scaleX)) * Share("xMin", "xMax"));
        var top = viewport.Top + ((viewport.Height - (box.Height * scaleY)) * Share("YMin", "YMax"));
        return Scaling(scaleX, scaleY, left - (box.Left * scaleX), top - (box.Top * scaleY));

        bool Says(string word) => fit?.Contains(word, StringComparison.Ordinal) == true;

        // How much of the spare room goes before the box. The middle is the default.
        float Share(string start, string end)
        {
            if (Says(start))
            {
                return 0;
            }

            return Says(end) ? 1 : 0.5f;
        }
    }

    /// <summary>The matrix that takes the unit square to a box, for <c>objectBoundingBox</c> units.</summary>
    public static SKMatrix UnitsOf(SKRect box) => Scaling(box.Width, box.Height, box.Left, box.Top);

    /// <summary>Skia's own method gives the identity when all four are zero.</summary>
    public static SKMatrix Scaling(float scaleX, float scaleY, float left, float top) =>
        new(scaleX, 0, left, 0, scaleY, top, 0, 0, 1);
}
