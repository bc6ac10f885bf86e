namespace FrameFarm.Media.Probing;

/// <summary>
/// All the packets of a file, in about ten bytes each. A long file's bundle holds these bytes, so their form
/// can never change.
/// </summary>
internal sealed class PacketTable
{
    private const int HasStamp = 1;
    private const int IsKey = 2;
    private const int IsHidden = 4;

    private readonly byte[] _bytes;
    private readonly HashSet<int> _streams;

    /// <exception cref="InvalidDataException">They are not whole. The message goes on from the file's name.</exception>
    public PacketTable(byte[] bytes)
    {
        _bytes = bytes;
        try
        {
            _streams = [.. ReadAll().Select(packet => packet.Stream)];
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException(
                "has a damaged index in the bundle. Make the bundle again.",
                error
            );
        }
    }

    public ReadOnlyMemory<byte> Bytes => _bytes;

    public static void Write(BinaryWriter table, Packet packet)
    {
        var hasStamp = packet.Stamp is null ? 0 : HasStamp;
        table.Write((byte)(hasStamp | (packet.IsKey ? IsKey : 0) | (packet.IsHidden ? IsHidden : 0)));
        table.Write7BitEncodedInt(packet.Stream);
        table.Write7BitEncodedInt64(packet.Stamp ?? 0);
        table.Write7BitEncodedInt64(packet.Duration);
        table.Write7BitEncodedInt64(packet.SkipSamples);
        table.Write7BitEncodedInt64(packet.DiscardPadding);
    }

    /// <summary>In the file's order. They are read anew each time, so that no list need be kept.</summary>
    public IEnumerable<Packet> Of(int stream) =>
        _streams.Contains(stream) ? ReadAll().Where(packet => packet.Stream == stream) : [];

    private IEnumerable<Packet> ReadAll()
    {
        using var table = new BinaryReader(new MemoryStream(_bytes));
        while (table.BaseStream.Position < _bytes.Length)
        {
            var flags = table.ReadByte();
            var stream = table.Read7BitEncodedInt();
            var stamp = table.Read7BitEncodedInt64();
            yield return new Packet(
                stream,
                (flags & HasStamp) == 0 ? null : stamp,
                Duration: table.Read7BitEncodedInt64(),
                (flags & IsKey) != 0,
                (flags & IsHidden) != 0,
                SkipSamples: table.Read7BitEncodedInt64(),
                DiscardPadding: table.Read7BitEncodedInt64()
            );
        }
    }
}
