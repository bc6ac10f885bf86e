using System.Drawing;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Tests;

/// <summary>
/// Paints seeded rectangles of the kinds that take different paths: flat, striped, graded, noisy, and clear
/// or not.
/// </summary>
internal sealed class Painter(int width, int height, int seed)
{
    private readonly Random _random = new(seed);
    private readonly byte[] _pixels = new byte[width * height * 4];

    public Frame Whole => new(width, height, _pixels.ToArray(), [new Rectangle(0, 0, width, height)]);

    public Frame PaintAll(bool isOpaque) => Paint(new Rectangle(0, 0, width, height), isOpaque);

    public Frame PaintSome(bool isOpaque)
    {
        var left = _random.Next(width);
        var top = _random.Next(height);
        return Paint(
            Rectangle.FromLTRB(left, top, _random.Next(left, width) + 1, _random.Next(top, height) + 1),
            isOpaque
        );
    }

    private static uint Premultiply(uint colour)
    {
        var alpha = colour >> 24;
        return (alpha << 24) | (Scale(16) << 16) | (Scale(8) << 8) | Scale(0);

        uint Scale(int shift) => ((colour >> shift) & 0xFF) * alpha / 255;
    }

    private Frame Paint(Rectangle area, bool isOpaque)
    {
        var pixels = MemoryMarshal.Cast<byte, uint>(_pixels.AsSpan());
        var kind = _random.Next(4);
        var flat = (uint)_random.NextInt64();
        for (var y = area.Top; y < area.Bottom; y++)
        {
            for (var x = area.Left; x < area.Right; x++)
            {
                var colour = kind switch
                {
                    0 => flat,
                    1 => flat * (uint)((x % 7) + 1),
                    2 => flat + (uint)((x * 0x01010101) + (y * 0x0300)),
                    _ => (uint)_random.NextInt64(),
                };
                pixels[(y * width) + x] = Premultiply(isOpaque ? colour | 0xFF000000 : colour);
            }
        }

        return new Frame(width, height, _pixels, [area]);
    }
}
