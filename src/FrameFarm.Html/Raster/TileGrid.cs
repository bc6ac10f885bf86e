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

    private static SKRectI Widen(SKRectI area) =>
        new(
            area.Left / TileWidth * TileWidth,
            area.Top / TileHeight * TileHeight,
            (area.Right + TileWidth - 1) / TileWidth * TileWidth,
            (area.Bottom + TileHeight - 1) / TileHeight * TileHeight
        );

    private static void Join(List<SKRectI> joined, SKRectI area)
    {
        for (int other; (other = joined.FindIndex(area.IntersectsWith)) >= 0; joined.RemoveAt(other))
        {
            area = SKRectI.Union(area, joined[other]);
        }

        joined.Add(area);
    }
}
