using System.Runtime.InteropServices;
using FrameFarm.Media.Colors;
using FrameFarm.Media.Probing;
using FrameFarm.Media.Processes;
using SkiaSharp;
using static System.FormattableString;

namespace FrameFarm.Media.Clips;

/// <summary>
/// Gives any frame of a clip, from one ffmpeg process for as long as the frames asked for go forwards. It
/// serves one thread at a time.
/// </summary>
internal sealed class ClipReader(MediaFile file) : IDisposable
{
    /// <summary>
    /// For the frames that are kept once the clip has been seen to go back, as in a loop or in reverse.
    /// </summary>
    private const int KeptBytes = 128 << 20;

    /// <summary>Bounds the count of kept frames where they are tiny.</summary>
    private const int MostKeptFrames = 4096;

    /// <summary>Starting a process costs about as much as passing over so many pixels.</summary>
    private const long PixelsWorthASeek = 40_000_000;

    private readonly VideoTrack _track = file.Video!;
    private readonly YuvDecoder? _yuv = YuvDecoderFor(file.Video!);
    private readonly PlanarDecoder? _planar = PlanarDecoderFor(file.Video!);

    /// <summary>
    /// A ring of the latest frames as ffmpeg gave them, each at its number modulo the length.
    /// </summary>
    private (int Frame, byte[]? Bytes)[] _kept = new (int, byte[]?)[1];
    private SKBitmap? _pixels;

    /// <summary>A frame whose colours are converted, and whose alpha is still straight.</summary>
    private byte[]? _straight;
    private (int Frame, SKImage? Image) _shown;
    private ChildProcess? _decoder;

    /// <summary>The frame that the process will give next.</summary>
    private int _next;

    /// <summary>How many processes it has started.</summary>
    internal int Starts { get; private set; }

    private int FrameLength =>
        _yuv?.FrameLength ?? _planar?.Layout.FrameLength ?? _track.Width * _track.Height * 4;

    /// <summary>The image is valid until another frame is asked for.</summary>
    /// <exception cref="InvalidDataException">
    /// The frame cannot be decoded. The message goes on from the file's name.
    /// </exception>
    /// <exception cref="EncoderException">ffmpeg is missing, or was ended from outside.</exception>
    public SKImage ImageOf(int frame)
    {
        if (_shown.Image is null || _shown.Frame != frame)
        {
            var raw = Fetch(frame);
            _shown.Image?.Dispose();
            var alpha = _track.IsOpaque ? SKAlphaType.Opaque : SKAlphaType.Premul;
            _pixels ??= new SKBitmap(_track.Width, _track.Height, SKColorType.Bgra8888, alpha);
            Convert(raw, _pixels);
            _shown = (frame, SKImage.FromPixels(_pixels.Info, _pixels.GetPixels()));
        }

        return _shown.Image;
    }

    public void Dispose()
    {
        _decoder?.Dispose();
        _shown.Image?.Dispose();
        _pixels?.Dispose();
    }

    /// <summary>Null unless the clip is of the commonest kind.</summary>
    private static YuvDecoder? YuvDecoderFor(VideoTrack track) =>
        track is { PixelFormat: "yuv420p" or "yuvj420p", IsOpaque: true, Colors.IsPlain: true }
            ? new YuvDecoder(track.Width, track.Height, track.Matrix, track.IsFullRange)
            : null;

    /// <summary>Null unless the clip's colours must be converted. ffmpeg makes BGRA of the others.</summary>
    private static PlanarDecoder? PlanarDecoderFor(VideoTrack track)
    {
        if (SdrConverter.ForFootage(track.Colors) is not { } colors)
        {
            return null;
        }

        var format = track.AlphaDecoder is null ? track.PixelFormat : "yuva420p";
        var layout = PlaneLayout.Of(format, track.Width, track.Height)
            ?? PlaneLayout.Of("gbrap", track.Width, track.Height)!;
        return layout.IsRgb
            ? new PlanarDecoder(layout, YuvMatrix.Identity, isFullRange: true, colors)
            : new PlanarDecoder(layout, track.Matrix, track.IsFullRange, colors);
    }

    private unsafe void Convert(byte[] raw, SKBitmap target)
    {
        if (_yuv is not null)
        {
            _yuv.Convert(raw, target.GetPixelSpan());
            return;
        }

        if (_planar is not null && _track.IsOpaque)
        {
            _planar.Convert(raw, MemoryMarshal.Cast<byte, uint>(target.GetPixelSpan()));
            return;
        }

        if (_planar is not null)
        {
            _straight ??= new byte[target.ByteCount];
            _planar.Convert(raw, MemoryMarshal.Cast<byte, uint>(_straight.AsSpan()));
        }

        // ffmpeg's alpha is straight, and Skia premultiplies as it copies.
        var layout = target.Info.WithAlphaType(_track.IsOpaque ? SKAlphaType.Opaque : SKAlphaType.Unpremul);
        fixed (byte* address = _straight ?? raw)
        {
            using var straight = new SKPixmap(layout, (nint)address);
            straight.ReadPixels(target.Info, target.GetPixels(), target.RowBytes);
        }
    }

    private byte[] Fetch(int frame)
    {
        var slot = _kept[frame % _kept.Length];
        if (slot.Frame == frame && slot.Bytes is not null)
        {
            return slot.Bytes;
        }

        if (frame < _next)
        {
            // After a second short step back, the frames just before this one may well be wanted next.
            var isReversing = _kept.Length > 1 && _next - frame <= 2 * _kept.Length;
            Array.Resize(ref _kept, Math.Clamp(KeptBytes / FrameLength, 1, MostKeptFrames));
            Start(isReversing ? Math.Max(0, frame - _kept.Length + 1) : frame);
        }
        else if (_decoder is null || (long)(frame - _next) * _track.Width * _track.Height > PixelsWorthASeek)
        {
            Start(frame);
        }

        while (_next <= frame)
        {
            ReadNext();
        }

        return _kept[frame % _kept.Length].Bytes!;
    }

    private void ReadNext()
    {
        ref var slot = ref _kept[_next % _kept.Length];
        slot.Bytes ??= new byte[FrameLength + YuvDecoder.Slack];

        // The slot holds no frame unless the read is whole.
        slot.Frame = -1;
        var target = slot.Bytes.AsSpan(0, FrameLength);
        if (_decoder!.Output.ReadAtLeast(target, target.Length, throwOnEndOfStream: false) < target.Length)
        {
            throw EndedEarly();
        }

        slot.Frame = _next;
        _next++;
    }

    /// <summary>Lets the process go, and says why it gave no more frames.</summary>
    private Exception EndedEarly()
    {
        using var ended = _decoder!;
        _decoder = null;
        var reason = ended.Reason();
        if (reason is null)
        {
            return new EncoderException("ffmpeg was ended while it decoded a clip.");
        }

        var detail = reason == "" ? "" : $" ({reason})";
        return new InvalidDataException($"is damaged at its frame {_next}{detail}. Copy or export it again.");
    }

    /// <summary>
    /// ffmpeg seeks to a key frame, and the filter then drops frames by their exact timestamps.
    /// </summary>
    private void Start(int frame)
    {
        _decoder?.Dispose();
        _decoder = null;
        var decoder = _track.AlphaDecoder is { } name ? $"-c:v {name}" : "";
        var trim = Invariant($"trim=start_pts={_track.StampOf(frame)}");
        var command = file.Decode($"-xerror {SeekOptions(frame)} {decoder}")
            .To(
                Ffmpeg.StandardOutput,
                $"-map 0:{_track.Index} -vf {trim},{ConversionFilters()}",
                $"-fps_mode passthrough -enc_time_base {_track.TimeBase} -threads 1 -f rawvideo"
            );
        _decoder = Ffmpeg.Start(command);
        _next = frame;
        Starts++;
    }

    private string SeekOptions(int frame)
    {
        // ffmpeg reads the time in whole microseconds, and one rounded down would find the key frame before.
        const double Microsecond = 1e-6;
        return _track.KeyBefore(frame) is { } key
            ? Invariant($"-noaccurate_seek -seek_timestamp 1 -ss {key + Microsecond:F6}")
            : "";
    }

    /// <summary>
    /// They keep every frame to one size and format, even if the stream changes its own midway.
    /// </summary>
    private string ConversionFilters()
    {
        // These flags give the same bytes on any CPU.
        const string Flags = "flags=bilinear+accurate_rnd+bitexact";
        var scale = $"scale={_track.Width}:{_track.Height}";
        var format = _yuv is null ? _planar?.Layout.PixelFormat ?? "bgra" : _track.PixelFormat;
        if (format == "bgra" || _planar?.Layout.IsRgb is true)
        {
            return $"{scale}:in_color_matrix={_track.Matrix.Name}:{Flags}+full_chroma_int,format={format}";
        }

        var range = _track.IsFullRange ? "pc" : "tv";
        return $"{scale}:in_range={range}:out_range={range}:{Flags},format={format}";
    }
}
