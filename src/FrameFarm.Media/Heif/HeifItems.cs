using SkiaSharp;

namespace FrameFarm.Media.Heif;

/// <summary>Finds the still picture in a file's <c>meta</c> box: ISO/IEC 23008-12, section 6.</summary>
internal sealed class HeifItems
{
    private readonly ReadOnlyMemory<byte> _file;
    private readonly BoxReader _meta;
    private readonly Dictionary<long, string> _types = [];
    private readonly Dictionary<long, List<BoxReader>> _properties = [];
    private readonly Dictionary<long, List<ReadOnlyMemory<byte>>> _extents = [];
    private readonly List<(string Kind, long From, long To)> _references = [];

    /// <summary>
    /// Items may share their bytes, so joining their pieces could take far more than the file has.
    /// </summary>
    private long _bytesJoined;

    private HeifItems(ReadOnlyMemory<byte> file, BoxReader meta)
    {
        _file = file;
        _meta = meta.Skip(4);
        ReadTypes(_meta.Get("iinf"));
        ReadLocations(_meta.Get("iloc"));
        ReadProperties(_meta.Get("iprp"));
        if (_meta.Find("iref") is { } references)
        {
            ReadReferences(references);
        }
    }

    public static HeifContent Read(ReadOnlyMemory<byte> file, BoxReader meta) =>
        new HeifItems(file, meta).Primary();

    private static int IdBytes(bool isLong) => isLong ? 4 : 2;

    private HeifContent Primary()
    {
        var box = _meta.Get("pitm");
        var primary = box.Number(IdBytes(box.Header().Version > 0));

        // An identity item shows another, cropped or turned once more.
        var isIdentity = TypeOf(primary) == "iden";
        var shown = isIdentity ? Inputs(primary).FirstOrDefault() : primary;
        var color = LayerOf(shown, id => id);
        if (isIdentity)
        {
            color = color with { Properties = color.Properties.Before(PropertiesOf(primary)) };
        }

        var isPremultiplied = _references.Exists(link => link.Kind == "prem" && link.From == shown);
        return new HeifContent(color, AlphaOf(shown), isPremultiplied);
    }

    /// <summary>A grid has an alpha of its own, or else each of its tiles may have one.</summary>
    private HeifLayer? AlphaOf(long id)
    {
        var alphas = _references
            .Where(link => link.Kind == "auxl" && PropertiesOf(link.From).IsAlpha)
            .ToLookup(link => link.To, link => link.From);
        if (alphas.Contains(id))
        {
            return LayerOf(alphas[id].First(), tile => tile);
        }

        var isByTile = TypeOf(id) == "grid" && Inputs(id).All(alphas.Contains);
        return isByTile ? LayerOf(id, tile => alphas[tile].First()) : null;
    }

    /// <param name="tileFor">Gives the item to take in place of each of a grid's tiles.</param>
    private HeifLayer LayerOf(long id, Func<long, long> tileFor)
    {
        var properties = PropertiesOf(id);
        if (TypeOf(id) != "grid")
        {
            return new HeifLayer(HeifLayer.IsAv1Type(TypeOf(id)), SizeOf(id), properties, [PictureOf(id)]);
        }

        var grid = new BoxReader("grid", DataOf(id)).Skip(1);
        var hasLongSides = (grid.Number(1) & 1) == 1;
        var (rows, columns) = (grid.Number(1) + 1, grid.Number(1) + 1);
        var size = HeifProperties.SizeIn(grid, IdBytes(hasLongSides));
        var tiles = Inputs(id).Select(tileFor).ToList();
        if (tiles.Count != rows * columns)
        {
            throw BoxReader.Damaged();
        }

        // Phones describe the colours on the tiles, and not on the grid.
        var ofTile = PropertiesOf(tiles[0]);
        var isAv1 = HeifLayer.IsAv1Type(TypeOf(tiles[0]));
        var layer = new HeifLayer(
            isAv1,
            size,
            properties.Before(ofTile.OfColor()),
            tiles.ConvertAll(PictureOf)
        )
        {
            TileSize = SizeOf(tiles[0]),
        };
        return layer.Rows == rows && layer.Columns == columns ? layer : throw BoxReader.Damaged();
    }

    private string TypeOf(long id) => _types.GetValueOrDefault(id) ?? throw BoxReader.Damaged();

    private HeifProperties PropertiesOf(long id) => new(_properties.GetValueOrDefault(id) ?? []);

    /// <summary>Early encoders gave an alpha no size of its own.</summary>
    private SKSizeI SizeOf(long id) =>
        PropertiesOf(id).Size
        ?? PropertiesOf(_references.Find(link => link.Kind == "auxl" && link.From == id).To).Size
        ?? throw BoxReader.Damaged();

    private IEnumerable<long> Inputs(long id) =>
        _references.Where(link => link.Kind == "dimg" && link.From == id).Select(link => link.To);

    private CodedPicture PictureOf(long id) => new(HeifLayer.SetupIn(PropertiesOf(id)), DataOf(id));

    private ReadOnlyMemory<byte> DataOf(long id)
    {
        var extents = _extents.GetValueOrDefault(id) ?? throw BoxReader.Damaged();
        if (extents is [var only])
        {
            return only;
        }

        _bytesJoined += extents.Sum(extent => (long)extent.Length);
        return _bytesJoined <= _file.Length
            ? extents.SelectMany(extent => extent.ToArray()).ToArray()
            : throw BoxReader.Damaged();
    }

    private void ReadTypes(BoxReader list)
    {
        list.Skip(IdBytes(list.Header().Version > 0));
        foreach (var entry in list.Children())
        {
            var id = entry.Number(IdBytes(entry.Header().Version > 2));
            _types[id] = entry.Skip(2).Name();
        }
    }

    /// <summary>ISO/IEC 14496-12, section 8.11.3.</summary>
    private void ReadLocations(BoxReader box)
    {
        var version = box.Header().Version;
        var sizes = (int)box.Number(2);
        var (offsetBytes, lengthBytes, baseBytes) = (sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15);
        var indexBytes = version > 0 ? sizes & 15 : 0;
        var inner = _meta.Find("idat")?.Rest ?? default;
        for (var items = box.Number(IdBytes(version > 1)); items > 0; items--)
        {
            var id = box.Number(IdBytes(version > 1));
            var source = version > 0 && (box.Number(2) & 15) == 1 ? inner : _file;
            var origin = box.Skip(2).Number(baseBytes);
            var count = box.Number(2);
            if (count > 1 && lengthBytes == 0)
            {
                throw BoxReader.Damaged();
            }

            _extents[id] = [];
            for (; count > 0; count--)
            {
                var start = origin + box.Skip(indexBytes).Number(offsetBytes);
                var length = box.Number(lengthBytes);
                _extents[id].Add(BoxReader.Part(source, start, length == 0 ? source.Length - start : length));
            }
        }
    }

    private void ReadProperties(BoxReader box)
    {
        var all = box.Get("ipco").Children().ToList();
        foreach (var map in box.Children().Where(child => child.Type == "ipma"))
        {
            var (version, flags) = map.Header();
            for (var items = map.Number(4); items > 0; items--)
            {
                var own = _properties[map.Number(IdBytes(version > 0))] = [];
                for (var count = map.Number(1); count > 0; count--)
                {
                    // The top bit says whether it is essential, and the rest count from 1.
                    var index = (int)((flags & 1) == 1 ? map.Number(2) & 0x7FFF : map.Number(1) & 0x7F);
                    if (index > 0)
                    {
                        own.Add(all.ElementAtOrDefault(index - 1) ?? throw BoxReader.Damaged());
                    }
                }
            }
        }
    }

    private void ReadReferences(BoxReader box)
    {
        var idBytes = IdBytes(box.Header().Version > 0);
        foreach (var links in box.Children())
        {
            var from = links.Number(idBytes);
            for (var count = links.Number(2); count > 0; count--)
            {
                _references.Add((links.Type, from, links.Number(idBytes)));
            }
        }
    }
}
