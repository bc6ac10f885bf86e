using System.Drawing;

namespace FrameFarm.Html.Raster;

/// <summary>Paints a page into pixels again and again, each time repainting only the tiles that differ.</summary>
/// <param name="scale">Pixels to a CSS pixel.</param>
public sealed class Rasterizer(Page page, float scale) : IDisposable
{
    public Size Size { get; } = SizeAt(page.Size, scale);

    /// <summary>Premultiplied BGRA, row after row with no padding.</summary>
    public ReadOnlyMemory<byte> Pixels => throw new NotImplementedException();

    public static Size SizeAt(Size page, float scale) =>
        new(Math.Max(1, (int)MathF.Round(page.Width * scale)), Math.Max(1, (int)MathF.Round(page.Height * scale)));

    /// <summary>Paints what the page shows now, and returns where the pixels may have changed.</summary>
    public IReadOnlyList<Rectangle> Draw() => throw new NotImplementedException();

    public void Dispose()
    {
    }
}
