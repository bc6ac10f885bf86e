using FFMpegCore;
using FFMpegCore.Arguments;
using FrameFarm.Bundles;

namespace FrameFarm.Media.Processes;

/// <summary>A file as the input of an ffmpeg or an ffprobe that can open no other.</summary>
internal sealed class ConfinedFile
{
    /// <summary>
    /// Formats that hold all of their data themselves. A playlist, which names other files and URLs, is not
    /// among them.
    /// </summary>
    private const string Formats = "-format_whitelist mov,matroska,ogg,gif,apng,mp3,wav,flac,aac,aiff";

    private readonly PrivateCopy? _copy;

    public ConfinedFile(ReadOnlyMemory<byte> content)
    {
        Long = LongFile.Behind(content);
        _copy = Long is null ? new PrivateCopy(content.Span) : null;
    }

    /// <summary>If it is one, it is served and not copied.</summary>
    public LongFile? Long { get; }

    private string Options =>
        _copy is null
            ? $"-protocol_whitelist http,tcp {FileServer.InputOptions} {Formats}"
            : $"-protocol_whitelist file {Formats}";

    private string Url => _copy is null ? FileServer.Url : Ffmpeg.UrlOf(_copy.Path);

    /// <summary>Begins an ffmpeg command, with these options before the input.</summary>
    public Decoding Decode(string options) =>
        new(this, Ffmpeg.From(Ffmpeg.InputAt(Url), $"{Options} {options}"));

    public ChildProcess StartProbe(string options) =>
        new("ffprobe", $"-loglevel error {Options} {options} {Ffmpeg.Quote(Url)}", Long);
}

/// <summary>A command that reads a file, and has no output yet.</summary>
internal sealed record Decoding(ConfinedFile File, FFMpegArguments Inputs)
{
    /// <inheritdoc cref="Ffmpeg.To"/>
    public DecodingCommand To(IOutputArgument output, params string[] options) =>
        new(File, Inputs.To(output, options));
}

/// <summary>A whole command, with the file that its process is to be given.</summary>
internal sealed record DecodingCommand(ConfinedFile File, FFMpegArgumentProcessor Command);
