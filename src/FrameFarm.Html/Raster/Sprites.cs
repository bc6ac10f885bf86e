using FrameFarm.Html.Drawings;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>All that decides a sprite's pixels.</summary>
/// <param name="Matrix">From the drawing to the sprite.</param>
internal readonly record struct SpriteKey(Drawing Drawing, SKMatrix Matrix, SKSizeI Size);

/// <summary>A drawing kept as pixels, which are not made until a tile shows them.</summary>
internal sealed class Sprite(SpriteKey key, Budget budget) : IDisposable
{
    private SKImage? _image;
    private SKPixmap? _pixels;

    public SKImage Image => _image ??= Offscreen.Render(key.Drawing, key.Matrix, key.Size, budget);

    public SKSizeI Size => key.Size;

    /// <summary>Row after row, with no padding.</summary>
    public ReadOnlySpan<uint> Pixels => (_pixels ??= Image.PeekPixels()).GetPixelSpan<uint>();

    public void Dispose()
    {
        _pixels?.Dispose();
        _image?.Dispose();
    }
}

/// <summary>The sprites of one frame, from which the next frame takes those that it has too.</summary>
internal sealed class Sprites(Budget budget) : IDisposable
{
    /// <summary>Those that this frame has asked for.</summary>
    private Dictionary<SpriteKey, Sprite> _used = [];

    /// <summary>Those of the last frame that this one has not asked for yet.</summary>
    private Dictionary<SpriteKey, Sprite> _left = [];
    private long _pixels;

    public Sprite Get(SpriteKey key)
    {
        if (_used.TryGetValue(key, out var known))
        {
            return known;
        }

        _pixels += (long)key.Size.Width * key.Size.Height;
        budget.Limits.CheckSoFar(Limit.LayerPixels, _pixels);
        var sprite = _left.Remove(key, out var kept) ? kept : new Sprite(key, budget);
        _used[key] = sprite;
        return sprite;
    }

    /// <summary>Frees the sprites that were not asked for since the last call.</summary>
    public void Sweep()
    {
        foreach (var sprite in _left.Values)
        {
            sprite.Dispose();
        }

        _left.Clear();
        (_used, _left) = (_left, _used);
        _pixels = 0;
    }

    public void Dispose()
    {
        // The first sweep leaves this frame's sprites for the second to free.
        Sweep();
        Sweep();
    }
}
