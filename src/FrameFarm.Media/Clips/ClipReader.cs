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

    /// <summary>Starting a process costs about as much as passing over so many pixels.</summary>
    private const long PixelsWorthASeek = 40_000_000;

    private readonly VideoTrack _track = file.Video!;
    private readonly YuvDecoder? _yuv = file.Video
        is { PixelFormat: "yuv420p" or "yuvj420p", IsOpaque: true } track
        ? new YuvDecoder(track.Width, track.Height, track.Matrix, track.IsFullRange)
        : null;

    private (int Frame, byte[]? Bytes)[] _kept = new (int, byte[]?)[1];
    private SKBitmap? _pixels;
    private (int Frame, SKImage? Image) _shown;
    private ChildProcess? _decoder;
    private int _next;

    /// <summary>How many processes it has started.</summary>
    internal int Starts { get; private set; }

    private int FrameLength => _yuv?.FrameLength ?? _track.Width * _track.Height * 4;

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
            _pixels ??= new SKBitmap(
                _track.Width,
                _track.Height,
                SKColorType.Bgra8888,
                _track.IsOpaque ? SKAlphaType.Opaque : SKAlphaType.Premul
            );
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

    private unsafe void Convert(byte[] raw, SKBitmap target)
    {
        if (_yuv is not null)
        {
            _yuv.Convert(raw, target.GetPixelSpan());
            return;
        }

        fixed (byte* address = raw)
        {
            using var straight = new SKPixmap(
                target.Info.WithAlphaType(_track.IsOpaque ? SKAlphaType.Opaque : SKAlphaType.Unpremul),
                (nint)address
            );
            straight.ReadPixels(target.Info, target.GetPixels(), target.RowBytes);
        }
    }

    private byte[] Fetch(int frame)
    {
        if (_kept[frame % _kept.Length] is (var known, { } bytes) && known == frame)
        {
            return bytes;
        }

        if (frame < _next)
        {
            // The frames just before this one may well be wanted next.
            var isReversing = _kept.Length > 1 && _next - frame <= 2 * _kept.Length;
            Array.Resize(ref _kept, Math.Clamp(KeptBytes / FrameLength, 1, 4096));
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
        slot = (-1, slot.Bytes ?? new byte[FrameLength + YuvDecoder.Slack]);
        if (
            _decoder!.Output.ReadAtLeast(
                slot.Bytes.AsSpan(0, FrameLength),
                FrameLength,
                throwOnEndOfStream: false
            ) == FrameLength
        )
        {
            slot.Frame = _next++;
            return;
        }

        using var ended = _decoder;
        _decoder = null;
        var reason = ended.Reason();
        throw reason is null
            ? new EncoderException("ffmpeg was ended while it decoded a clip.")
            : new InvalidDataException(
                $"is damaged at its frame {_next}{(reason == "" ? "" : $" ({reason})")}. Copy or export it again."
            );
    }

    /// <summary>
    /// ffmpeg seeks to a key frame, and the filter then drops frames by their exact timestamps.
    /// </summary>
    private void Start(int frame)
    {
        _decoder?.Dispose();
        _decoder = null;
        var seek = _track.KeyBefore(frame) is { } key
            ? Invariant($"-noaccurate_seek -seek_timestamp 1 -ss {key + 1e-6:F6}")
            : "";
        var decoder = _track.AlphaDecoder is { } name ? $"-c:v {name}" : "";
        var trim = Invariant($"trim=start_pts={_track.StampOf(frame)}");
        var range = _track.IsFullRange ? "pc" : "tv";
        var conversion = _yuv is null
            ? $"in_color_matrix={_track.Matrix.Name}:flags=bilinear+accurate_rnd+bitexact+full_chroma_int,format=bgra"
            : $"in_range={range}:out_range={range}:flags=bilinear+accurate_rnd+bitexact,format={_track.PixelFormat}";
        _decoder = Ffmpeg.Start(
            file.Decode($"-xerror {seek} {decoder}")
                .OutputTo(Ffmpeg.StandardOutput, output =>
                    output
                        .WithCustomArgument(
                            $"-map 0:{_track.Index} -vf {trim},scale={_track.Width}:{_track.Height}:{conversion}"
                        )
                        .WithCustomArgument(
                            $"-fps_mode passthrough -enc_time_base {_track.TimeBase} -threads 1 -f rawvideo"
                        )
                )
        );
        _next = frame;
        Starts++;
    }
}
