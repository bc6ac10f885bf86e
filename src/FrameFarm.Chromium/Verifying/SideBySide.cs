using FrameFarm.Media;
using SkiaSharp;

namespace FrameFarm.Chromium.Verifying;

/// <summary>
/// Draws Skia's frame, Chromium's, and where the two differ, in a row and each under its name.
/// </summary>
internal static class SideBySide
{
    private const int Channels = 4;

    /// <summary>In levels of the worst channel. A pixel that is off by this much is marked in full.</summary>
    private const int PlainDifference = 64;

    /// <summary>Of the chequers that show through where a frame is clear.</summary>
    private const int ChequerSide = 8;

    /// <summary>A panel of a narrower frame would have no room for its label.</summary>
    private const int NarrowestPanel = 160;

    private static readonly SKColor Ground = new(0x20, 0x20, 0x20);
    private static readonly SKColor Veil = SKColors.White.WithAlpha(0xC8);

    /// <summary>Gives a PNG file.</summary>
    public static byte[] Draw(int frame, Frame skia, Frame chromium)
    {
        var panelWidth = Math.Max(skia.Width, NarrowestPanel);
        var textSize = Math.Max(14, panelWidth / 24);
        var (gap, top) = (textSize / 2, textSize * 2);
        using var surface = SKSurface.Create(
            new SKImageInfo((3 * panelWidth) + (4 * gap), top + skia.Height + gap)
        );
        var canvas = surface.Canvas;
        canvas.Clear(Ground);
        canvas.Translate(gap, top);

        DrawPanel($"Skia, frame {frame}", skia);
        canvas.Translate(panelWidth + gap, 0);
        DrawPanel("Chromium", chromium);
        canvas.Translate(panelWidth + gap, 0);
        DrawPanel("Where they differ", chromium);
        using var veil = new SKPaint { Color = Veil };
        canvas.DrawRect(0, 0, skia.Width, skia.Height, veil);
        DrawPixels(canvas, MarksOf(skia, chromium));

        using var image = surface.Snapshot();
        using var png = image.Encode();
        return png.ToArray();

        void DrawPanel(string label, Frame picture)
        {
            using var font = new SKFont(SKTypeface.FromFamilyName("sans-serif"), textSize);
            using var ink = new SKPaint { Color = SKColors.White, IsAntialias = true };
            canvas.DrawText(label, 0, -0.6f * textSize, SKTextAlign.Left, font, ink);
            DrawChequers(canvas, SKRect.Create(picture.Width, picture.Height));
            DrawPixels(canvas, picture);
        }
    }

    private static void DrawChequers(SKCanvas canvas, SKRect area)
    {
        using var tile = new SKBitmap(2, 2);
        tile.Pixels = [SKColors.White, SKColors.LightGray, SKColors.LightGray, SKColors.White];
        var enlarged = SKMatrix.CreateScale(ChequerSide, ChequerSide);
        using var shader = tile.ToShader(SKShaderTileMode.Repeat, SKShaderTileMode.Repeat, enlarged);
        using var paint = new SKPaint { Shader = shader };
        canvas.DrawRect(area, paint);
    }

    private static void DrawPixels(SKCanvas canvas, Frame frame)
    {
        var format = new SKImageInfo(frame.Width, frame.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        using var image = SKImage.FromPixelCopy(format, frame.Pixels.Span);
        canvas.DrawImage(image, 0, 0, new SKSamplingOptions(SKFilterMode.Nearest));
    }

    /// <summary>Red, the stronger the more the two differ.</summary>
    private static Frame MarksOf(Frame one, Frame other)
    {
        var left = one.Pixels.Span;
        var right = other.Pixels.Span;
        var marks = new byte[one.Width * one.Height * Channels];
        for (var at = 0; at < marks.Length; at += Channels)
        {
            var worst = 0;
            for (var channel = at; channel < at + Channels; channel++)
            {
                worst = Math.Max(worst, Math.Abs(left[channel] - right[channel]));
            }

            // In premultiplied BGRA, pure red has as much red as alpha.
            var strength = (byte)Math.Min(byte.MaxValue, worst * byte.MaxValue / PlainDifference);
            marks.AsSpan(at + 2, 2).Fill(strength);
        }

        return one with
        {
            Pixels = marks,
        };
    }
}
