using System.Text.Json;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Probing;

/// <summary>What ffprobe says of a file.</summary>
internal sealed class ProbeReport
{
    private const string Header = "program_version=version:format=format_name:format_tags=iTunSMPB:stream";

    private const string Packets =
        "packet=stream_index,codec_type,pts,duration,flags:packet_side_data=skip_samples,discard_padding";

    private readonly JsonElement _root;
    private readonly Func<double?, IEnumerable<JsonElement>> _packetsOf;

    /// <summary>
    /// Reads every packet, unless a long file has come with a table of them. Its header is read in any case,
    /// so no text of a bundle's finds its way into a command.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// It is damaged, or not media. The message goes on from the file's name.
    /// </exception>
    public ProbeReport(ConfinedFile file)
    {
        if (file.Long is null)
        {
            _root = Run(file, $"{Header}:{Packets}", Parse, isJudged: true);
            var byStream = _root.List("packets").ToLookup(packet => packet.Number("stream_index"));
            _packetsOf = index => byStream[index];
            return;
        }

        _root = Run(file, Header, Parse, isJudged: false);
        Table = file.Long.Index.Packets ?? Run(file, Packets, PacketTable.Make, isJudged: true);
        var table = ParseTable(Table.Value);
        _packetsOf = index => table.List(FormattableString.Invariant($"{index}"));
    }

    /// <summary>That of ffprobe.</summary>
    public string Version => _root.GetProperty("program_version").Text("version");

    public JsonElement Format => _root.GetProperty("format");

    public IEnumerable<JsonElement> Streams => _root.List("streams");

    /// <summary>For a long file, its <see cref="PacketTable"/>.</summary>
    public ReadOnlyMemory<byte>? Table { get; }

    /// <summary>Of a long file's sound, only the first and the last few.</summary>
    public IEnumerable<JsonElement> PacketsOf(JsonElement stream) => _packetsOf(stream.Number("index"));

    private static JsonElement Parse(Stream json) =>
        JsonSerializer.Deserialize(json, PacketJson.Default.JsonElement);

    private static JsonElement ParseTable(ReadOnlyMemory<byte> json)
    {
        const string Problem = "has a damaged index in the bundle. Make the bundle again.";
        try
        {
            var table = JsonElement.Parse(json.Span);
            return PacketTable.IsSound(table) ? table : throw new InvalidDataException(Problem);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(Problem, error);
        }
    }

    private static T Run<T>(ConfinedFile file, string entries, Func<Stream, T> read, bool isJudged)
    {
        using var ffprobe = file.StartProbe($"-of json=compact=1 -show_entries {entries}");
        T result;
        try
        {
            result = read(ffprobe.Output);
        }
        catch (JsonException)
        {
            // Most likely ffprobe has failed half way, and that says why.
            ffprobe.Output.CopyTo(Stream.Null);
            Finish(ffprobe);
            throw;
        }

        var log = Finish(ffprobe);
        if (isJudged)
        {
            Complaints.Judge(log, file);
        }

        return result;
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
                    + "AAC, WAV, AIFF or FLAC file. Export it again.",
                error
            );
        }
    }
}
