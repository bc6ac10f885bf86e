using System.Buffers;
using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FrameFarm.Media.Probing;

/// <summary>
/// Takes the packets of a long file as ffprobe lists them, and keeps only what a bundle needs: every picture's,
/// and the first and last few of each other stream.
/// </summary>
internal sealed class PacketTable : Collection<JsonElement>
{
    private const int KeptAtEachEnd = 16;

    private readonly SortedDictionary<int, StreamPackets> _streams = [];

    /// <summary>Reads ffprobe's JSON as it comes.</summary>
    /// <returns>A JSON object with a list of packets under the index of each stream.</returns>
    public static ReadOnlyMemory<byte> Make(Stream listing)
    {
        var table = JsonSerializer.Deserialize(listing, PacketJson.Default.PacketListing)?.Packets ?? [];
        var json = new ArrayBufferWriter<byte>(table._streams.Values.Sum(stream => stream.Length) + 4096);
        using (var writer = new Utf8JsonWriter(json))
        {
            writer.WriteStartObject();
            foreach (var (index, stream) in table._streams)
            {
                writer.WritePropertyName(FormattableString.Invariant($"{index}"));
                writer.WriteRawValue(stream.Close(), skipInputValidation: true);
            }

            writer.WriteEndObject();
        }

        return json.WrittenMemory;
    }

    /// <summary>
    /// Whether this is such a table, with numbers where they belong. A bundle's may come from anyone.
    /// </summary>
    public static bool IsSound(JsonElement table) =>
        table.ValueKind == JsonValueKind.Object
        && table.EnumerateObject().All(stream => IsListOf(stream.Value, IsPacket));

    protected override void InsertItem(int index, JsonElement item)
    {
        var number = item.GetProperty("stream_index").GetInt32();
        if (!_streams.TryGetValue(number, out var stream))
        {
            stream = new StreamPackets(keepsAll: item.Text("codec_type") == "video");
            _streams[number] = stream;
        }

        stream.Add(item);
    }

    private static bool IsListOf(JsonElement list, Func<JsonElement, bool> isItem) =>
        list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(isItem);

    private static bool IsObject(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static bool IsPacket(JsonElement packet) =>
        IsObject(packet)
        && (!packet.TryGetProperty("pts", out var stamp) || IsWhole(stamp))
        && (!packet.TryGetProperty("duration", out var duration) || IsWhole(duration))
        && (!packet.TryGetProperty("side_data_list", out var data) || IsListOf(data, IsObject));

    private static bool IsWhole(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out _);

    /// <summary>The JSON list of one stream's packets.</summary>
    private sealed class StreamPackets(bool keepsAll)
    {
        private readonly ArrayBufferWriter<byte> _json = new();
        private readonly Queue<JsonElement> _last = [];
        private int _written;

        public int Length => _json.WrittenCount;

        public void Add(JsonElement packet)
        {
            if (keepsAll || _written < KeptAtEachEnd)
            {
                Write(packet);
                return;
            }

            _last.Enqueue(packet);
            if (_last.Count > KeptAtEachEnd)
            {
                _last.Dequeue();
            }
        }

        public ReadOnlySpan<byte> Close()
        {
            foreach (var packet in _last)
            {
                Write(packet);
            }

            _json.Write("]"u8);
            return _json.WrittenSpan;
        }

        private void Write(JsonElement packet)
        {
            _json.Write(_written == 0 ? "["u8 : ","u8);
            _written++;
            using var writer = new Utf8JsonWriter(_json);
            writer.WriteStartObject();
            foreach (var field in packet.EnumerateObject())
            {
                if (!field.NameEquals("stream_index") && !field.NameEquals("codec_type"))
                {
                    field.WriteTo(writer);
                }
            }

            writer.WriteEndObject();
        }
    }
}

internal sealed class PacketListing
{
    [JsonPropertyName("packets")]
    public PacketTable? Packets { get; set; }
}

[JsonSerializable(typeof(PacketListing))]
internal sealed partial class PacketJson : JsonSerializerContext;
