using System.Text.Json;
using System.Text.Json.Serialization;

namespace FrameFarm.Media.Probing;

/// <summary>One packet of a file. Its times are in the steps of its stream's clock.</summary>
/// <param name="Stream">That stream's index.</param>
/// <param name="Duration">0 if it is not known.</param>
/// <param name="IsHidden">An edit list hides it, and it is there only for others to refer to.</param>
/// <param name="SkipSamples">How many samples of a lead-in are to be dropped from here on.</param>
/// <param name="DiscardPadding">How many are to be dropped from its end.</param>
[JsonConverter(typeof(PacketConverter))]
internal readonly record struct Packet(
    int Stream,
    long? Stamp,
    long Duration,
    bool IsKey,
    bool IsHidden,
    long SkipSamples,
    long DiscardPadding
);

/// <summary>
/// Reads a packet as ffprobe lists it. An hour has 300,000, so it makes no objects, not even for the flags.
/// </summary>
internal sealed class PacketConverter : JsonConverter<Packet>
{
    public override Packet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var packet = default(Packet);
        var depth = reader.CurrentDepth;
        while (reader.Read() && reader.CurrentDepth > depth)
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = reader.ValueSpan;
                reader.Read();
                packet = WithField(packet, name, reader);
            }
        }

        return packet;
    }

    public override void Write(Utf8JsonWriter writer, Packet value, JsonSerializerOptions options) =>
        throw new NotSupportedException();

    /// <summary>The last two are inside the packet's side data.</summary>
    private static Packet WithField(Packet packet, ReadOnlySpan<byte> name, Utf8JsonReader value) =>
        name switch
        {
            _ when name.SequenceEqual("stream_index"u8) => packet with { Stream = value.GetInt32() },
            _ when name.SequenceEqual("pts"u8) => packet with { Stamp = value.GetInt64() },
            _ when name.SequenceEqual("duration"u8) => packet with { Duration = value.GetInt64() },
            _ when name.SequenceEqual("flags"u8) => packet with
            {
                IsKey = value.ValueSpan.Contains((byte)'K'),
                IsHidden = value.ValueSpan.Contains((byte)'D'),
            },
            _ when name.SequenceEqual("skip_samples"u8) => packet with { SkipSamples = value.GetInt64() },
            _ when name.SequenceEqual("discard_padding"u8) => packet with
            {
                DiscardPadding = value.GetInt64(),
            },
            _ => packet,
        };
}
