using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using FFMpegCore;
using FrameFarm.Media.Probing;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media;

/// <summary>A clip or a sound, checked and indexed. It never changes, and threads may share it.</summary>
internal sealed class MediaFile
{
    /// <summary>
    /// Formats that hold all of their data themselves. A playlist, which names other files and URLs, is not
    /// among them.
    /// </summary>
    private const string Confinement =
        "-protocol_whitelist file -format_whitelist mov,matroska,ogg,gif,apng,mp3,wav,flac,aac,aiff";

    private static readonly ConditionalWeakTable<byte[], Lazy<MediaFile>> Opened = [];

    private readonly PrivateCopy _copy;

    private MediaFile(byte[] content)
    {
        Content = content;
        Hash = Convert.ToHexStringLower(SHA256.HashData(content));
        _copy = new PrivateCopy(content);
        using var probe = Probe();
        var root = probe.RootElement;
        var packets = root.List("packets").ToLookup(packet => packet.Number("stream_index"));
        Decoder = root.GetProperty("program_version").Text("version");

        // A song's cover is a stream of video too, but no clip.
        var streams = root.List("streams")
            .Where(stream => stream.GetProperty("disposition").Number("attached_pic") != 1)
            .Where(stream => packets.Contains(stream.Number("index")))
            .ToLookup(stream => stream.Text("codec_type"));
        if (streams.Contains("video"))
        {
            var stream = streams["video"].First();
            var format = root.GetProperty("format").Text("format_name");
            Video = new VideoTrack(stream, packets[stream.Number("index")], format);
        }

        if (streams.Contains("audio"))
        {
            var stream = streams["audio"].First();
            Sound = new SoundTrack(stream, packets[stream.Number("index")], Video?.Origin);
        }
    }

    /// <summary>Tells which ffmpeg would decode a file, for a caller that has none open.</summary>
    /// <exception cref="EncoderException">ffprobe is missing.</exception>
    public static string InstalledDecoder => field ??= AskVersion();

    public ReadOnlyMemory<byte> Content { get; }

    /// <summary>The SHA-256 of the content, in hex.</summary>
    public string Hash { get; }

    /// <summary>The version of the ffmpeg that decodes it.</summary>
    public string Decoder { get; }

    public VideoTrack? Video { get; }

    public SoundTrack? Sound { get; }

    /// <summary>
    /// Whoever opens the same array gets the same object, so a process copies and probes a file once.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// It is damaged, or not media. The message goes on from the file's name.
    /// </exception>
    /// <exception cref="EncoderException">ffprobe is missing.</exception>
    public static MediaFile Open(ReadOnlyMemory<byte> content)
    {
        var array = WholeArrayOf(content) ?? content.ToArray();
        var opening = Opened.GetValue(array, bytes => new Lazy<MediaFile>(() => new MediaFile(bytes)));
        try
        {
            return opening.Value;
        }
        catch (Exception error) when (error is not InvalidDataException)
        {
            // The machine is at fault, not the file, so another try may do better.
            Opened.Remove(array);
            throw;
        }
    }

    /// <summary>
    /// Starts a command that reads this file, with its own timestamps, and can open no other.
    /// </summary>
    internal FFMpegArguments Decode(string options) =>
        Ffmpeg.From(Ffmpeg.Input(_copy.Path), $"{Confinement} -copyts -threads 1 {options}");

    private static byte[]? WholeArrayOf(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetArray(content, out var part) && part.Count == part.Array!.Length
            ? part.Array
            : null;

    private static string AskVersion()
    {
        using var ffprobe = new ChildProcess(
            "ffprobe",
            "-loglevel error -of csv=p=0 -show_entries program_version=version"
        );
        using var output = new StreamReader(ffprobe.Output);
        var version = output.ReadToEnd().Trim();
        ffprobe.Finish();
        return version;
    }

    private JsonDocument Probe()
    {
        const string Entries =
            "program_version=version:format=format_name:stream:packet=stream_index,pts,duration,flags";
        using var ffprobe = new ChildProcess(
            "ffprobe",
            $"-loglevel error {Confinement} -of json=compact=1 -show_entries "
                + $"{Entries} {Ffmpeg.Quote(Ffmpeg.UrlOf(_copy.Path))}"
        );
        using var json = new MemoryStream();
        ffprobe.Output.CopyTo(json);
        IReadOnlyList<string> log;
        try
        {
            log = ffprobe.Finish();
        }
        catch (EncoderException error)
        {
            throw new InvalidDataException(
                "is damaged, or not an MP4, MOV, WebM, MKV, Ogg, GIF, APNG, MP3, "
                    + "AAC, WAV, AIFF or FLAC file. Export it again.",
                error
            );
        }

        if (log.Count > 0)
        {
            // A line of the log starts with the name of its source, in brackets.
            var complaint = log[0].Split("] ", 2)[^1];
            throw new InvalidDataException($"is damaged ({complaint}). Copy or export it again.");
        }

        return JsonDocument.Parse(json.GetBuffer().AsMemory(0, (int)json.Length));
    }
}
