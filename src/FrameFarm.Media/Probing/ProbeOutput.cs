using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FrameFarm.Media.Probing;

/// <summary>ffprobe's JSON. It is read as it comes, since that of a long file has many megabytes.</summary>
internal sealed class ProbeOutput
{
    public JsonElement ProgramVersion { get; set; }

    public JsonElement Format { get; set; }

    public JsonElement[] Streams { get; set; } = [];

    public PacketPacker Packets { get; set; } = [];
}

/// <summary>The JSON reader takes it for a list, and it packs each packet in place of keeping it.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its writer holds only memory.")]
internal sealed class PacketPacker : Collection<Packet>
{
    private readonly BinaryWriter _table = new(new MemoryStream());

    public PacketTable ToTable() => new(((MemoryStream)_table.BaseStream).ToArray());

    protected override void InsertItem(int index, Packet item) => PacketTable.Write(_table, item);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(ProbeOutput))]
internal sealed partial class ProbeJson : JsonSerializerContext;
