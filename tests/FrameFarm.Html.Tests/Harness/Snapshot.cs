using FrameFarm.Html.Raster;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Harness;

/// <summary>A picture as premultiplied BGRA.</summary>
internal sealed record Snapshot(byte[] Pixels, int Width, int Height)
{
    public static Snapshot Of(Page page, float scale = 1)
    {
        using var rasterizer = RasterizerOf(page, scale);
        rasterizer.Draw();
        return new Snapshot(rasterizer.Pixels.ToArray(), rasterizer.Size.Width, rasterizer.Size.Height);
    }

    public static Rasterizer RasterizerOf(Page page, double scale)
    {
        return new Rasterizer(page, scale, new(Scaled(page.Size.Width), Scaled(page.Size.Height)));

        int Scaled(int side) => (int)Math.Round(side * scale, MidpointRounding.AwayFromZero);
    }

    public static Snapshot Read(string path)
    {
        using var codec = SKCodec.Create(path);
        using var bitmap = SKBitmap.Decode(codec, Format(codec.Info.Width, codec.Info.Height));
        return new Snapshot(bitmap.Bytes, bitmap.Width, bitmap.Height);
    }

    /// <summary>The channels are as stored, so still premultiplied.</summary>
    public SKColor At(int x, int y) => BitConverter.ToUInt32(Pixels, ((y * Width) + x) * 4);

    public PictureDifference DifferenceFrom(Snapshot expected) =>
        PictureDifference.Between(expected.Pixels, Pixels, Width, Height);

    /// <summary>
    /// Saves the expected picture, the difference and this picture from left to right, enlarged if they are
    /// small.
    /// </summary>
    public void SaveBeside(Snapshot expected, string path)
    {
        const int Gap = 4;
        var zoom = Width <= 320 ? 2 : 1;
        using var surface = SKSurface.Create(Format(((3 * Width) + (2 * Gap)) * zoom, Height * zoom));
        using var paper = new SKPaint { Color = SKColors.WhiteSmoke };
        surface.Canvas.Clear(SKColors.Gray);
        surface.Canvas.Scale(zoom);
        foreach (var panel in new[] { expected, Highlight(expected), this })
        {
            using var image = SKImage.FromPixelCopy(Format(Width, Height), panel.Pixels);
            surface.Canvas.DrawRect(0, 0, Width, Height, paper);
            surface.Canvas.DrawImage(image, 0, 0, SKSamplingOptions.Default);
            surface.Canvas.Translate(Width + Gap, 0);
        }

        using var sheet = surface.Snapshot();
        using var png = sheet.Encode();
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, png.AsSpan());
    }

    private static SKImageInfo Format(int width, int height) =>
        new(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);

    /// <summary>White where the two agree, and redder the more they differ.</summary>
    private Snapshot Highlight(Snapshot other)
    {
        var marks = new byte[Pixels.Length];
        Array.Fill(marks, byte.MaxValue);
        for (var i = 0; i < marks.Length; i++)
        {
            var blue = i - (i % 4);
            var shade = Math.Clamp(255 - (3 * Math.Abs(Pixels[i] - other.Pixels[i])), 0, marks[blue]);
            marks[blue] = marks[blue + 1] = (byte)shade;
        }

        return this with
        {
            Pixels = marks,
        };
    }
}
