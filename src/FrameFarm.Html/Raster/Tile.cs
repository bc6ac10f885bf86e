using System.Buffers;
using System.Runtime.InteropServices;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>
/// The part of the frame that is being painted, with the clips and layers that are open in it. Most of a
/// frame is pixels laid on pixels, which Skia does four at a time and behind much set-up. So that is done
/// here, unless a clip or a layer of Skia's own is open.
/// </summary>
/// <param name="canvas">Draws on <paramref name="pixels"/>.</param>
/// <param name="pixels">The whole frame's, with room for one vector after the last.</param>
internal sealed class Tile(SKCanvas canvas, byte[] pixels, int frameWidth, Budget budget)
{
    private readonly Stack<TileScope> _scopes = new();

    /// <summary>
    /// The area counts as clear but still holds old pixels, since what is laid first most likely replaces
    /// them all.
    /// </summary>
    private bool _isBlank;

    public Budget Budget => budget;

    /// <summary>Nothing outside this may be written.</summary>
    public SKRectI Area { get; private set; }

    /// <summary>Whether pixels may be written without going through <see cref="Canvas"/>.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>The whole frame's, clipped to the area.</summary>
    public SKCanvas Canvas
    {
        get
        {
            Settle();
            return canvas;
        }
    }

    /// <summary>Paints an area from nothing.</summary>
    public void Paint(SKRectI area, Step[] steps)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(area);
        _scopes.Clear();
        Area = area;
        IsPlain = true;
        _isBlank = true;
        foreach (var step in steps)
        {
            budget.Check();
            step.Run(this);
        }

        Settle();
    }

    /// <summary>The frame's pixels from a point on. Only for a plain tile.</summary>
    public Span<uint> RowAt(int x, int y)
    {
        Settle();
        return MemoryMarshal.Cast<byte, uint>(pixels.AsSpan())[((y * frameWidth) + x)..];
    }

    /// <summary>Gives the whole area one colour, opaque or all zero. Only for a plain tile.</summary>
    public void Flood(SKColor color)
    {
        _isBlank = false;
        for (var y = Area.Top; y < Area.Bottom; y++)
        {
            RowAt(Area.Left, y)[..Area.Width].Fill((uint)color);
        }
    }

    /// <summary>Lays rows of pixels over a part of the area. Only for a plain tile.</summary>
    public void Lay(ReadOnlySpan<uint> rows, int stride, SKRectI part, float opacity)
    {
        var replaces = _isBlank && part == Area;
        if (replaces)
        {
            _isBlank = false;
        }

        for (var y = 0; y < part.Height; y++)
        {
            var row = rows.Slice(y * stride, part.Width);
            var target = RowAt(part.Left, part.Top + y)[..part.Width];
            if (replaces)
            {
                Compositing.Copy(row, opacity, target);
            }
            else
            {
                Compositing.Over(row, opacity, under: target, target);
            }
        }
    }

    /// <summary>
    /// Lays the pixels of an image whose centres fall inside a rectangle. Only for a plain tile.
    /// </summary>
    /// <param name="target">One that <see cref="BilinearScaler.Suits"/>.</param>
    public void LayScaled(SKImage image, SKRect target, float opacity)
    {
        var part = SKRectI.Round(SKRect.Intersect(target, Area));
        if (part is not { Width: > 0, Height: > 0 })
        {
            return;
        }

        using var source = image.PeekPixels();
        var stride = BilinearScaler.StrideOf(part);

        // A picture behind all else can be made where it is to lie, unless its rows have padding.
        if (_isBlank && part == Area && opacity == 1 && stride == part.Width)
        {
            _isBlank = false;
            var inFrame = RowAt(part.Left, part.Top);
            BilinearScaler.Scale(source.GetPixelSpan<uint>(), source.Size, target, part, inFrame, frameWidth);
            return;
        }

        var rows = ArrayPool<uint>.Shared.Rent(stride * part.Height);
        BilinearScaler.Scale(source.GetPixelSpan<uint>(), source.Size, target, part, rows);
        Lay(rows, stride, part, opacity);
        ArrayPool<uint>.Shared.Return(rows);
    }

    /// <summary>Keeps what follows inside a part of the area, until <see cref="Close"/>.</summary>
    public void Narrow(SKRectI part) => Open(new TileScope(Area, IsPlain), part);

    /// <summary>
    /// Gives the canvas, on which the caller saves its state once. <see cref="Close"/> restores it.
    /// </summary>
    public SKCanvas OpenInSkia()
    {
        Settle();
        _scopes.Push(new TileScope(Area, IsPlain));
        IsPlain = false;
        return canvas;
    }

    /// <summary>
    /// Sets aside what a part of the area holds, so that the layer can be painted in its place.
    /// <see cref="Close"/> puts it back underneath. Only for a plain tile.
    /// </summary>
    public void OpenLayer(SKRectI part, float opacity)
    {
        var under = _isBlank && part == Area ? [] : SetAside(part);
        Open(new TileScope(Area, IsPlain, under, opacity), part);
        _isBlank = true;
    }

    /// <summary>
    /// Sets aside what a clip may have to put back, which <see cref="Close"/> does. Only for a plain tile.
    /// </summary>
    public void OpenMask(RoundMask mask)
    {
        var part = mask.Within(Area);
        var scope = new TileScope(Area, IsPlain, SetAside(part), Mask: mask);
        Open(scope, mask.KeepsOutside ? Area : part);
    }

    /// <summary>Ends the innermost clip or layer.</summary>
    public void Close()
    {
        Settle();
        var scope = _scopes.Pop();
        if (scope is { Under: { } before, Mask: { } mask })
        {
            Unmask(before, mask);
        }
        else if (scope.Under is { } under)
        {
            Merge(under, scope.Opacity);
        }

        canvas.Restore();
        Area = scope.Area;
        IsPlain = scope.IsPlain;
    }

    private void Open(TileScope scope, SKRectI part)
    {
        // Being blank is true of a whole area, so it cannot be carried into a part of one.
        if (part != Area)
        {
            Settle();
        }

        _scopes.Push(scope);
        canvas.Save();
        canvas.ResetMatrix();
        canvas.ClipRect(part);
        Area = part;
    }

    private uint[] SetAside(SKRectI part)
    {
        var copy = ArrayPool<uint>.Shared.Rent(part.Width * part.Height);
        for (var y = 0; y < part.Height; y++)
        {
            RowAt(part.Left, part.Top + y)[..part.Width].CopyTo(copy.AsSpan(y * part.Width));
        }

        return copy;
    }

    private void Unmask(uint[] before, RoundMask mask)
    {
        var part = mask.Within(Area);
        for (var y = 0; y < part.Height; y++)
        {
            var old = before.AsSpan(y * part.Width, part.Width);
            var row = RowAt(part.Left, part.Top + y)[..part.Width];
            mask.Restore(old, row, part.Left, part.Top + y);
        }

        ArrayPool<uint>.Shared.Return(before);
    }

    private void Merge(uint[] under, float opacity)
    {
        for (var y = 0; y < Area.Height; y++)
        {
            var layer = RowAt(Area.Left, Area.Top + y)[..Area.Width];
            if (under is [])
            {
                Compositing.Copy(layer, opacity, layer);
            }
            else
            {
                Compositing.Over(layer, opacity, under.AsSpan(y * Area.Width, Area.Width), layer);
            }
        }

        ArrayPool<uint>.Shared.Return(under);
    }

    /// <summary>Clears the area at last, if it has only counted as clear so far.</summary>
    private void Settle()
    {
        if (_isBlank)
        {
            Flood(SKColor.Empty);
        }
    }

    /// <summary>What to go back to when a clip or a layer ends.</summary>
    /// <param name="Under">
    /// For a layer or a mask of our own, the pixels behind it. A layer has none if they were blank.
    /// </param>
    private readonly record struct TileScope(
        SKRectI Area,
        bool IsPlain,
        uint[]? Under = null,
        float Opacity = 1,
        RoundMask? Mask = null
    );
}
