using System.Text.Json;
using FrameFarm.Limits;
using FrameFarm.Media.Colors;
using FrameFarm.Media.Probing;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Heif;

/// <summary>
/// Gives the raw planes of a layer's pictures, from one ffmpeg process for as long as they go forwards. That
/// gets a bare stream through a pipe, and can open nothing.
/// </summary>
/// <remarks>
/// Any member may throw an <see cref="InvalidDataException"/> for damage, or an
/// <see cref="EncoderException"/> if the decoder is missing.
/// </remarks>
internal sealed class LayerReader(HeifLayer layer) : IDisposable
{
    /// <summary>
    /// A codec pads a picture to whole blocks, and the decoder may take no more room than that.
    /// </summary>
    private const long Padding = 256;

    /// <summary>Starting a process costs about as much as passing over so many.</summary>
    private const int PicturesWorthASeek = 30;

    private (PlaneLayout Layout, SampleMeaning Meaning)? _probed;
    private (ChildProcess Process, Task Feeding)? _decoder;
    private byte[]? _planes;

    /// <summary>The picture that the process will give next.</summary>
    private int _next;

    public PlaneLayout Layout => (_probed ??= Probe()).Layout;

    /// <summary>As the coded stream itself says.</summary>
    public SampleMeaning Meaning => (_probed ??= Probe()).Meaning;

    private string Input
    {
        get
        {
            var pixels = (layer.TileSize.Width + Padding) * (layer.TileSize.Height + Padding);
            return $"-protocol_whitelist pipe -max_pixels {Math.Min(pixels, int.MaxValue)} -threads 1 "
                + $"-f {ElementaryStream.FormatOf(layer)}";
        }
    }

    /// <summary>The planes are valid until the next call.</summary>
    public ReadOnlySpan<byte> Read(int index, Budget budget)
    {
        var key = index;
        while (key > 0 && !layer.Pictures[key].IsKey)
        {
            key--;
        }

        // The tiles of a grid are never passed over, so that a check reads them all.
        key -= key % (layer.Rows * layer.Columns);
        if (_decoder is null || index < _next || key > _next + PicturesWorthASeek)
        {
            Start(key);
        }

        var planes = _planes ??= new byte[Layout.FrameLength];
        for (; _next <= index; _next++)
        {
            budget.Check();
            if (
                _decoder!.Value.Process.Output.ReadAtLeast(planes, planes.Length, throwOnEndOfStream: false)
                < planes.Length
            )
            {
                var wasEnded = _decoder.Value.Process.Reason() is null;
                Dispose();
                throw wasEnded
                    ? new EncoderException("ffmpeg was ended while it decoded a picture.")
                    : Failure();
            }
        }

        if (_next == layer.Pictures.Count)
        {
            Dispose();
        }

        return planes;
    }

    public void Dispose()
    {
        if (_decoder is var (process, feeding))
        {
            process.Kill();
            feeding.Wait();
            process.Dispose();
        }

        (_decoder, _planes) = (null, null);
    }

    /// <summary>Writes on a thread of its own, since the program may answer before it has read all.</summary>
    private static Task Feed(ChildProcess process, List<ReadOnlyMemory<byte>> pieces)
    {
        return Task.Factory.StartNew(
            Write,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        void Write()
        {
            _ = pieces.TrueForAll(piece => Pipes.TryWrite(process.Input, piece.Span));
            process.EndInput();
        }
    }

    private void Start(int first)
    {
        Dispose();
        var pieces = ElementaryStream.Of(layer, layer.Pictures.Skip(first));
        var command = Ffmpeg
            .From(Ffmpeg.StandardInput, $"-xerror -err_detect explode {Input}")
            .To(
                Ffmpeg.StandardOutput,
                $"-fps_mode passthrough -pix_fmt {Layout.PixelFormat} -threads 1 -f rawvideo"
            );
        var process = Ffmpeg.Start(command);
        _decoder = (process, Feed(process, pieces));
        _next = first;
    }

    private (PlaneLayout, SampleMeaning) Probe()
    {
        var pieces = ElementaryStream.Of(layer, layer.Pictures.Take(1));
        using var answer = JsonDocument.Parse(
            Ask($"{Input} -of json -show_streams pipe:0", pieces) is [_, ..] json ? json : "{}"
        );
        foreach (var stream in answer.RootElement.List("streams"))
        {
            var (width, height) = ((int)(stream.Number("width") ?? 0), (int)(stream.Number("height") ?? 0));
            var fillsTile = width >= layer.TileSize.Width && height >= layer.TileSize.Height;
            if (fillsTile && PlaneLayout.Of(stream.Text("pix_fmt"), width, height) is { } layout)
            {
                var isFullRange = stream.Text("color_range") == "pc";
                return (layout, new(ProbedColors.TagsOf(stream), ProbedColors.MatrixOf(stream), isFullRange));
            }
        }

        throw Failure();
    }

    /// <summary>What ffprobe prints, or nothing if it fails.</summary>
    private static string Ask(string question, List<ReadOnlyMemory<byte>> input)
    {
        using var ffprobe = new ChildProcess("ffprobe", $"-loglevel error {question}");
        var feeding = Feed(ffprobe, input);
        using var output = new StreamReader(ffprobe.Output);
        var answer = output.ReadToEnd();
        feeding.Wait();
        return ffprobe.Reason() is null
            ? throw new EncoderException("ffprobe was ended while it read a picture.")
            : answer;
    }

    /// <summary>Blames the file, unless this ffmpeg cannot decode any of its kind.</summary>
    private Exception Failure()
    {
        // ffmpeg's own decoder of AV1 works only with a graphics card.
        string[] needed = layer.IsAv1 ? ["libdav1d", "libaom-av1"] : ["hevc"];
        if (Ask("-decoders", []).Split(' ').Intersect(needed).Any())
        {
            return BoxReader.Damaged();
        }

        var (format, decoder) = layer.IsAv1 ? ("AVIF", "libdav1d") : ("HEIC", "hevc");
        return new EncoderException(
            $"This ffmpeg cannot decode {format} pictures. Install one that has the decoder {decoder}."
        );
    }
}
