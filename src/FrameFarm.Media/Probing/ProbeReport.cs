using System.Text.Json;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Probing;

/// <summary>What ffprobe says of a file.</summary>
internal sealed class ProbeReport
{
    private const string Header = "program_version=version:format=format_name:format_tags=iTunSMPB:stream";

    private const string Packets =
        "packet=stream_index,pts,duration,flags:packet_side_data=skip_samples,discard_padding";

    private readonly ProbeOutput _output;

    /// <summary>
    /// Reads every packet, unless a long file has come with a table of them. Its header is read in any case,
    /// so no text of a bundle's finds its way into a command.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// It is damaged, or not media. The message goes on from the file's name.
    /// </exception>
    public ProbeReport(ConfinedFile file)
    {
        if (file.Long?.Index.Packets is { } known)
        {
            (_output, _) = Run(file, Header);
            Table = new PacketTable(known.ToArray());
            return;
        }

        (_output, var log) = Run(file, $"{Header}:{Packets}");
        Complaints.Judge(log, file);
        Table = _output.Packets.ToTable();
    }

    /// <summary>That of ffprobe.</summary>
    public string Version => _output.ProgramVersion.Text("version");

    public JsonElement Format => _output.Format;

    public IEnumerable<JsonElement> Streams => _output.Streams;

    public PacketTable Table { get; }

    public IEnumerable<Packet> PacketsOf(JsonElement stream) => Table.Of((int)stream.Number("index")!);

    private static (ProbeOutput Output, IReadOnlyList<string> Log) Run(ConfinedFile file, string entries)
    {
        using var ffprobe = file.StartProbe($"-of json=compact=1 -show_entries {entries}");
        try
        {
            var output = JsonSerializer.Deserialize(ffprobe.Output, ProbeJson.Default.ProbeOutput)!;
            return (output, Finish(ffprobe));
        }
        catch (JsonException)
        {
            // Most likely ffprobe has failed half way, and that says why.
            ffprobe.Output.CopyTo(Stream.Null);
            Finish(ffprobe);
            throw;
        }
    }

    private static IReadOnlyList<string> Finish(ChildProcess ffprobe)
    {
        try
        {
            return ffprobe.Finish();
        }
        catch (EncoderException error)
        {
            throw new InvalidDataException(
                "is damaged, or not an MP4, MOV, WebM, MKV, Ogg, GIF, APNG, MP3, "
                    + "AAC, WAV, AIFF or FLAC file. Export it again. A WebP or AVIF plays in an <img>.",
                error
            );
        }
    }
}
