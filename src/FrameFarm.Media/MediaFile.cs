using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media.Probing;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media;

/// <summary>A clip or a sound, checked and indexed. It never changes, and threads may share it.</summary>
internal sealed class MediaFile
{
    /// <summary>By the array or the long file that each was opened from.</summary>
    private static readonly ConditionalWeakTable<object, Lazy<MediaFile>> Opened = [];

    private readonly ConfinedFile _input;

    private MediaFile(ReadOnlyMemory<byte> content)
    {
        Content = content;
        Hash = content.Hash();
        _input = new ConfinedFile(content);
        var report = new ProbeReport(_input);
        if (!IsLong && report.Format.Text("format_name") == "gif")
        {
            GifBlocks.Check(content.Span);
        }

        Decoder = report.Version;
        Packets = IsLong ? report.Table.Bytes : default;

        // A song's cover is a stream of video too, but no clip.
        var streams = report
            .Streams.Where(stream => stream.GetProperty("disposition").Number("attached_pic") != 1)
            .Where(stream => report.PacketsOf(stream).Any())
            .ToLookup(stream => stream.Text("codec_type"));
        if (streams.Contains("video"))
        {
            var stream = streams["video"].First();
            Video = new VideoTrack(stream, report.PacketsOf(stream), report.Format.Text("format_name"));
        }

        if (streams.Contains("audio"))
        {
            var stream = streams["audio"].First();
            Sound = new SoundTrack(stream, report.PacketsOf(stream), Video?.Origin, report.Format);
        }
    }

    /// <summary>Tells which ffmpeg would decode a file, for a caller that has none open.</summary>
    /// <exception cref="EncoderException">ffprobe is missing.</exception>
    public static string InstalledDecoder => field ??= AskVersion();

    /// <summary>If it <see cref="IsLong"/>, it must be read through <see cref="FileContents"/>.</summary>
    public ReadOnlyMemory<byte> Content { get; }

    /// <summary>Its bytes are fetched as ffmpeg reads them, so a command should seek to what it needs.</summary>
    public bool IsLong => _input.Long is not null;

    /// <summary>If it is long, its <see cref="PacketTable"/> for a bundle.</summary>
    public ReadOnlyMemory<byte> Packets { get; }

    /// <summary>The SHA-256 of the content, in hex.</summary>
    public string Hash { get; }

    /// <summary>The version of the ffmpeg that decodes it.</summary>
    public string Decoder { get; }

    public VideoTrack? Video { get; }

    public SoundTrack? Sound { get; }

    /// <summary>
    /// Whoever opens the same array or long file gets the same object, so a process copies and probes a file once.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// It is damaged, or not media. The message goes on from the file's name.
    /// </exception>
    /// <exception cref="EncoderException">ffprobe is missing.</exception>
    public static MediaFile Open(ReadOnlyMemory<byte> content)
    {
        var owner = (object?)LongFile.Behind(content) ?? WholeArrayOf(content);
        if (owner is null)
        {
            return Open(content.ToArray());
        }

        var opening = Opened.GetValue(owner, _ => new Lazy<MediaFile>(() => new MediaFile(content)));
        try
        {
            return opening.Value;
        }
        catch (Exception error) when (error is not InvalidDataException)
        {
            // The machine is at fault, not the file, so another try may do better.
            Opened.Remove(owner);
            throw;
        }
    }

    /// <summary>For a story that is being loaded, whose time leaves out the check of a long file.</summary>
    /// <inheritdoc cref="Open(ReadOnlyMemory{byte})" path="/exception"/>
    public static MediaFile Open(ReadOnlyMemory<byte> content, Budget budget) =>
        LongFile.Behind(content) is null ? Open(content) : budget.Aside(_ => Open(content));

    /// <summary>
    /// Starts a command that reads this file, with its own timestamps, and can open no other.
    /// </summary>
    internal Decoding Decode(string options) => _input.Decode($"-copyts -threads 1 {options}");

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
}
