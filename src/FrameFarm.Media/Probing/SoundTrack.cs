using System.Text.Json;

namespace FrameFarm.Media.Probing;

/// <summary>The first sound stream of a file.</summary>
internal sealed class SoundTrack
{
    /// <param name="origin">When the file's picture starts, if it has one.</param>
    internal SoundTrack(JsonElement stream, IEnumerable<JsonElement> packets, double? origin)
    {
        var tick = stream.Ratio("time_base") ?? 1;
        Index = (int)stream.Number("index")!;
        Channels = (int)(stream.Number("channels") ?? 0);
        Origin = origin ?? (stream.Number("start_pts") ?? 0) * tick;
        var end = packets.Max(packet => packet.Number("pts") + (packet.Number("duration") ?? 0)) ?? 0;
        Duration = (end * tick) - Origin;
    }

    /// <summary>In seconds.</summary>
    public double Duration { get; }

    internal int Index { get; }

    internal int Channels { get; }

    /// <summary>The timestamp, in seconds, that counts as the file's start.</summary>
    internal double Origin { get; }
}
