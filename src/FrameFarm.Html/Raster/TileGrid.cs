using SkiaSharp;

namespace FrameFarm.Html.Raster;

/// <summary>Cuts a frame into the pieces that are each painted afresh or not at all.</summary>
internal static class TileGrid
{
    // Wide tiles suit both text and the row-by-row work of encoders.
    private const int TileWidth = 256;
    private const int TileHeight = 64;

    /// <param name="indivisible">The tiles under each of these areas become one.</param>
    public static List<SKRectI> Cut(SKRectI frame, IEnumerable<SKRectI> indivisible)
    {
        var joined = new List<SKRectI>();
        foreach (var area in indivisible)
        {
            Join(joined, SKRectI.Intersect(frame, Widen(area)));
        }

        var tiles = new List<SKRectI>(joined);
        for (var top = 0; top < frame.Height; top += TileHeight)
        {
            for (var left = 0; left < frame.Width; left += TileWidth)
            {
                var tile = SKRectI.Intersect(frame, SKRectI.Create(left, top, TileWidth, TileHeight));
                if (joined.Count == 0 || !joined.Exists(tile.IntersectsWith))
                {
                    tiles.Add(tile);
                }
            }
        }

        return tiles;
    }

    /// <summary>Rounds an area out to whole tiles.</summary>
    private static SKRectI Widen(SKRectI area) =>
        new(
            area.Left / TileWidth * TileWidth,
            area.Top / TileHeight * TileHeight,
            (area.Right + TileWidth - 1) / TileWidth * TileWidth,
            (area.Bottom + TileHeight - 1) / TileHeight * TileHeight
        );

    /// <summary>
    /// Adds an area, which swallows those that it overlaps, and then those that it has grown to overlap.
    /// </summary>
    private static void Join(List<SKRectI> joined, SKRectI area)
    {
        var other = joined.FindIndex(area.IntersectsWith);
        while (other >= 0)
        {
            area = SKRectI.Union(area, joined[other]);
            joined.RemoveAt(other);
            other = joined.FindIndex(area.IntersectsWith);
        }

        joined.Add(area);
    }
}
