using System.Drawing;
using System.Numerics;
using System.Runtime.InteropServices;
using FrameFarm.Html.Drawings;
using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>
/// Paints a page into pixels again and again, each time repainting only the tiles that differ. A tile is
/// always painted alone and from nothing, so its pixels are the same whether it is the first frame's or the
/// thousandth's.
/// </summary>
internal sealed class Rasterizer : IDisposable
{
    private readonly Page _page;
    private readonly float _scale;
    private readonly byte[] _pixels;
    private readonly SKSurface _surface;
    private readonly Tile _tile;
    private readonly Sprites _sprites;

    /// <summary>The steps that gave each tile the pixels that it has.</summary>
    private Dictionary<SKRectI, Step[]> _tiles = [];
    private Drawing? _shown;

    /// <param name="scale">Pixels to a CSS pixel.</param>
    /// <param name="size">Of the picture, in pixels.</param>
    public Rasterizer(Page page, double scale, Size size)
    {
        _page = page;
        _sprites = new Sprites(page.Budget);
        _scale = (float)scale;
        Size = size;
        var format = Offscreen.Format(Size.Width, Size.Height);

        // A dot reads and writes whole vectors, even at the frame's last pixel. Skia keeps the array's
        // address.
        _pixels = GC.AllocateArray<byte>(format.BytesSize + Vector<byte>.Count, pinned: true);
        _surface = SKSurface.Create(format, Marshal.UnsafeAddrOfPinnedArrayElement(_pixels, 0));
        _tile = new Tile(_surface.Canvas, _pixels, Size.Width, page.Budget);
    }

    public Size Size { get; }

    /// <summary>Premultiplied BGRA, row after row with no padding.</summary>
    public ReadOnlyMemory<byte> Pixels => _pixels.AsMemory(..^Vector<byte>.Count);

    /// <summary>
    /// Paints what the page shows now, and returns where the pixels may have changed: at first, everywhere.
    /// </summary>
    public IReadOnlyList<Rectangle> Draw()
    {
        var drawing = _page.Paint(_scale);
        if (_tiles.Count > 0 && ReferenceEquals(drawing, _shown))
        {
            return [];
        }

        var frame = SKRectI.Create(Size.Width, Size.Height);
        var placer = new Placer(frame, _scale, _sprites, _page.Budget);
        var placed = placer.Place(drawing);
        _sprites.Sweep();

        // Should painting fail half way, no tile is taken on trust afterwards.
        var before = _tiles;
        _tiles = [];
        var after = new Dictionary<SKRectI, Step[]>(before.Count);
        var damage = new List<Rectangle>();
        var steps = new List<Step>();
        foreach (var tile in TileGrid.Cut(frame, placer.Indivisible))
        {
            steps.Clear();
            Placed.Collect(placed, tile, steps, floor: 0);
            var isKnown = before.TryGetValue(tile, out var painted);
            if (!isKnown || !CollectionsMarshal.AsSpan(steps).SequenceEqual(painted))
            {
                painted = [.. steps];
                _tile.Paint(tile, painted);
                Report(new Rectangle(tile.Left, tile.Top, tile.Width, tile.Height), damage);
            }

            after[tile] = painted!;
        }

        _tiles = after;
        _shown = drawing;
        return damage;
    }

    public void Dispose()
    {
        _sprites.Dispose();
        _surface.Dispose();
    }

    /// <summary>Neighbours in a row are reported as one, since encoders read long rows faster.</summary>
    private static void Report(Rectangle tile, List<Rectangle> damage)
    {
        if (damage is [.., var last] && IsContinuedByTile(last))
        {
            damage[^1] = Rectangle.Union(last, tile);
        }
        else
        {
            damage.Add(tile);
        }

        bool IsContinuedByTile(Rectangle area) =>
            area.Right == tile.Left && area.Top == tile.Top && area.Bottom == tile.Bottom;
    }
}
