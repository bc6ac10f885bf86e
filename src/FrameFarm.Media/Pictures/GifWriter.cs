using System.Runtime.InteropServices;
using FFMpegCore;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using SkiaSharp;

namespace FrameFarm.Media.Pictures;

/// <summary>
/// Makes a GIF of image files in two passes: one palette is fitted to them all, and then each is mapped to it
/// with an ordered dither. A pixel's colour in the GIF so depends on nothing but its own colour and place,
/// and still areas cannot shimmer.
/// </summary>
internal static class GifWriter
{
    /// <summary>
    /// In the hundredths of a second that a GIF counts in. Browsers take anything shorter for a tenth of a
    /// second.
    /// </summary>
    private const int ShortestDelay = 2;

    private static readonly FrameRate FastestRate = new(100 / ShortestDelay, 1);

    /// <param name="plays">How often it plays; 0 is for ever.</param>
    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    /// <exception cref="InvalidDataException">A file is damaged, or not of the first one's size.</exception>
    public static async Task WriteAsync(
        IReadOnlyList<string> files,
        FrameRate rate,
        int plays,
        string path,
        CancellationToken cancellation
    )
    {
        var length = rate.TicksAt(files.Count, 100);
        if (rate.Numerator > (long)FastestRate.Numerator * rate.Denominator)
        {
            files = Thin(files, rate, (int)Math.Max(1, length / ShortestDelay));
            rate = FastestRate;
        }

        var size = SKBitmap.DecodeBounds(files[0]).Size;
        var opacities = new HashSet<bool>();
        var palette = path + ".palette";
        try
        {
            var fitting = Reading(size, rate)
                .OutputTo(Ffmpeg.Output(palette), output =>
                    output.WithCustomArgument(
                        "-vf palettegen=stats_mode=full:reserve_transparent=1 -c:v png -f image2pipe"
                    )
                );
            await Ffmpeg.RunAsync(fitting, Decode(files, size, opacities), cancellation);

            var isMixed = opacities.Count > 1;

            // ffmpeg rounds each frame's time, not each delay, so the delays add up. It counts the repeats
            // after the first play.
            var lastDelay = Math.Max(ShortestDelay, length - rate.TicksAt(files.Count - 1, 100));
            var mapping = Reading(size, rate)
                .AddInput(Ffmpeg.Input(palette), input => input.WithCustomArgument("-f png_pipe"))
                .OutputTo(Ffmpeg.Output(path), output =>
                    output
                        .WithCustomArgument(
                            "-filter_complex paletteuse=dither=bayer:bayer_scale=4:diff_mode=rectangle:alpha_threshold=128"
                        )
                        .WithCustomArgument(
                            $"-loop {(plays == 1 ? -1 : Math.Max(0, plays - 1))} -final_delay {lastDelay}"
                        )
                        .WithCustomArgument(isMixed ? "-gifflags 0" : "")
                        .ForceFormat("gif")
                );
            await Ffmpeg.RunAsync(mapping, Decode(files, size, opacities), cancellation);
            if (isMixed)
            {
                GifDisposal.WipeAll(path);
            }
        }
        finally
        {
            File.Delete(palette);
        }
    }

    private static string[] Thin(IReadOnlyList<string> files, FrameRate rate, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(frame =>
                    files[
                        (int)
                            Math.Min(
                                files.Count - 1,
                                (long)frame * rate.Numerator / rate.Denominator / FastestRate.Numerator
                            )
                    ]
                ),
        ];

    private static FFMpegArguments Reading(SKSizeI size, FrameRate rate) =>
        FFMpegArguments.FromInput(Ffmpeg.StandardInput, input =>
            input.WithCustomArgument(
                $"-f rawvideo -pixel_format bgra -video_size {size.Width}x{size.Height} -framerate {rate} -probesize 32"
            )
        );

    /// <summary>
    /// ffmpeg would start its palette afresh wherever a file with alpha follows one without, so it gets raw
    /// pixels.
    /// </summary>
    /// <param name="opacities">Is told of each frame whether it is opaque.</param>
    private static IEnumerable<ReadOnlyMemory<byte>> Decode(
        IEnumerable<string> files,
        SKSizeI size,
        HashSet<bool> opacities
    )
    {
        var layout = new SKImageInfo(size.Width, size.Height, SKColorType.Bgra8888, SKAlphaType.Unpremul);
        var pixels = new byte[layout.BytesSize];
        foreach (var file in files)
        {
            using var codec = SKCodec.Create(file);
            if (codec?.Info.Size != size || codec.GetPixels(layout, pixels) != SKCodecResult.Success)
            {
                throw new InvalidDataException(
                    $"{file} is damaged, or not of the same size as the first frame."
                );
            }

            opacities.Add(CutOut(pixels));
            yield return pixels;
        }
    }

    /// <summary>
    /// Makes each pixel opaque or clear, or the palette would spend entries on opacities. Gives whether all
    /// are opaque.
    /// </summary>
    private static bool CutOut(byte[] bgra)
    {
        var pixels = MemoryMarshal.Cast<byte, uint>(bgra.AsSpan());
        foreach (ref var pixel in StraightAlpha.IsOpaque(pixels) ? [] : pixels)
        {
            pixel = pixel >= 0x80000000 ? pixel | 0xFF000000 : 0;
        }

        return StraightAlpha.IsOpaque(pixels);
    }
}
