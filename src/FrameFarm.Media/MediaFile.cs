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
        var streams = root.List("streams")
            .Where(stream => stream.GetProperty("disposition").Number("attached_pic") != 1)
            .ToList();
        Decoder = root.GetProperty("program_version").Text("version");
        Video = Read("video", (stream, own) =>
            new VideoTrack(stream, own, root.GetProperty("format").Text("format_name"))
        );
        Sound = Read("audio", (stream, own) => new SoundTrack(stream, own, Video?.Origin));

        T? Read<T>(string type, Func<JsonElement, IEnumerable<JsonElement>, T> read) =>
            streams
                .Where(stream =>
                    stream.Text("codec_type") == type && packets.Contains(stream.Number("index"))
                )
                .Select(stream => read(stream, packets[stream.Number("index")]))
                .FirstOrDefault();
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
        var array =
            MemoryMarshal.TryGetArray(content, out var part) && part.Count == part.Array!.Length
                ? part.Array
                : content.ToArray();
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
        FFMpegArguments.FromInput(Ffmpeg.Input(_copy.Path), input =>
            input.WithCustomArgument($"{Confinement} -copyts -threads 1 {options}")
        );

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

        return log.Count == 0
            ? JsonDocument.Parse(json.GetBuffer().AsMemory(0, (int)json.Length))
            : throw new InvalidDataException(
                $"is damaged ({log[0].Split("] ", 2)[^1]}). Copy or export it again."
            );
    }
}
