namespace FrameFarm.Media.Heif;

/// <summary>A track of an image sequence: ISO/IEC 23008-12, section 7, and 14496-12, section 8.</summary>
internal sealed class HeifTrack(ReadOnlyMemory<byte> file, BoxReader track)
{
    private readonly BoxReader _media = track.Get("mdia");

    private BoxReader Table => _media.Get("minf").Get("stbl");

    /// <summary>Says how the samples are coded.</summary>
    private BoxReader Entry =>
        Table.Get("stsd").Skip(8).Children().FirstOrDefault() ?? throw BoxReader.Damaged();

    private HeifProperties Properties => new([.. Entry.Skip(78).Children()]);

    private string Handler => _media.Get("hdlr").Skip(8).Name();

    private bool IsAlpha => Refers("auxl") && (Properties.IsAlpha || Properties.Find("auxi") is null);

    /// <summary>Null if no track has pictures.</summary>
    public static HeifContent? Read(ReadOnlyMemory<byte> file, BoxReader movie)
    {
        var tracks = movie
            .Children()
            .Where(box => box.Type == "trak")
            .Select(box => new HeifTrack(file, box))
            .ToList();
        var shown = tracks.Find(one =>
            one.Handler is "pict" or "vide" && !one.Refers("auxl") && !one.Refers("thmb")
        );
        if (shown is null)
        {
            return null;
        }

        var color = shown.ReadLayer();
        var alpha = tracks.Find(one => one.IsAlpha)?.ReadLayer();
        var delays = shown.ReadDelays().Take(color.Pictures.Count).ToList();
        if (delays.Count == 0 || delays.Count < color.Pictures.Count || alpha?.Pictures.Count < delays.Count)
        {
            throw BoxReader.Damaged();
        }

        return new HeifContent(color, alpha, shown.Refers("prem"))
        {
            Delays = delays,
            Plays = shown.ReadPlays(),
        };
    }

    /// <summary>The rows of a table, each of which the caller reads from the box as it comes.</summary>
    private static IEnumerable<BoxReader> RowsOf(BoxReader table)
    {
        for (var rows = table.Skip(4).Number(4); rows > 0; rows--)
        {
            yield return table;
        }
    }

    private bool Refers(string kind) => track.Find("tref")?.Find(kind) is not null;

    private HeifLayer ReadLayer()
    {
        var isAv1 = HeifLayer.IsAv1Type(Entry.Type);
        var setup = HeifLayer.SetupIn(Properties);
        var keys = Table.Find("stss") is { } list
            ? RowsOf(list).Select(row => row.Number(4) - 1).ToHashSet()
            : null;
        var pictures = ReadSamples()
            .Select((data, index) => new CodedPicture(setup, data, keys?.Contains(index) ?? true));
        return new HeifLayer(
            isAv1,
            HeifProperties.SizeIn(Entry.Skip(24), bytes: 2),
            Properties,
            [.. pictures]
        );
    }

    /// <summary>
    /// Samples lie one after another in chunks, and runs of chunks have the same number of them.
    /// </summary>
    private IEnumerable<ReadOnlyMemory<byte>> ReadSamples()
    {
        var sizes = Table.Get("stsz").Skip(4);
        var (commonSize, left) = (sizes.Number(4), sizes.Number(4));
        if (left > file.Length / Math.Max(1, commonSize))
        {
            throw BoxReader.CutShort();
        }

        var runs = new Dictionary<long, long>();
        foreach (var row in RowsOf(Table.Get("stsc")))
        {
            runs[row.Number(4) - 1] = row.Number(4);
            row.Skip(4);
        }

        var inChunk = 0L;
        foreach (var (chunk, row) in RowsOf(Table.Find("co64") ?? Table.Get("stco")).Index())
        {
            var start = row.Number(row.Type == "co64" ? 8 : 4);
            inChunk = runs.GetValueOrDefault(chunk, inChunk);
            for (var sample = 0; sample < inChunk && left > 0; sample++, left--)
            {
                var size = commonSize > 0 ? commonSize : sizes.Number(4);
                yield return BoxReader.Part(file, start, size);
                start += size;
            }
        }
    }

    private IEnumerable<double> ReadDelays()
    {
        var header = _media.Get("mdhd");
        var ticksPerSecond = Math.Max(1.0, header.Skip(header.Header().Version == 1 ? 16 : 8).Number(4));
        foreach (var row in RowsOf(Table.Get("stts")))
        {
            var (count, ticks) = (row.Number(4), row.Number(4));
            for (; count > 0; count--)
            {
                yield return ticks / ticksPerSecond;
            }
        }
    }

    /// <summary>
    /// An edit list may be flagged to repeat for as long as the track lasts. Without a list, browsers loop.
    /// </summary>
    private double ReadPlays()
    {
        if (track.Find("edts")?.Find("elst") is not { } edits)
        {
            return double.PositiveInfinity;
        }

        var (version, flags) = edits.Header();
        if ((flags & 1) == 0)
        {
            return 1;
        }

        var once = edits.Skip(4).Number(version == 1 ? 8 : 4);
        var header = track.Get("tkhd");
        var whole = header.Header().Version == 1 ? header.Skip(24).Number(8) : (int)header.Skip(16).Number(4);

        // A length that is not known is written as all ones.
        return whole > 0 && once > 0 ? Math.Ceiling((double)whole / once) : double.PositiveInfinity;
    }
}
