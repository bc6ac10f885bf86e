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
    /// A GIF counts its delays in hundredths: https://www.w3.org/Graphics/GIF/spec-gif89a.txt, section 23.
    /// </summary>
    private const int TicksPerSecond = 100;

    /// <summary>In ticks. Browsers take anything shorter for a tenth of a second.</summary>
    private const int ShortestDelay = 2;

    /// <summary>One palette for all frames, with an entry kept for clear pixels.</summary>
    private const string FitPalette = "-vf palettegen=stats_mode=full:reserve_transparent=1";

    /// <summary>
    /// Of bayer_scale's 0 to 5, a high one has the faintest pattern. Only changed areas are mapped again.
    /// </summary>
    private const string ApplyPalette =
        "-filter_complex paletteuse=dither=bayer:bayer_scale=4:diff_mode=rectangle:alpha_threshold=128";

    private static readonly FrameRate FastestRate = new(TicksPerSecond / ShortestDelay, 1);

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
        var length = rate.TicksAt(files.Count, TicksPerSecond);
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
                .To(Ffmpeg.Output(palette), FitPalette, "-c:v png -f image2pipe");
            await Ffmpeg.RunAsync(fitting, Decode(files, size, opacities), cancellation);

            // ffmpeg rounds each frame's time, not each delay, so the delays add up. Only the last is not
            // known to it.
            var lastDelay = Math.Max(ShortestDelay, length - rate.TicksAt(files.Count - 1, TicksPerSecond));

            // If opaque frames are mixed with others, each is stored whole, so that all can be wiped.
            var isMixed = opacities.Count > 1;
            var mapping = Reading(size, rate)
                .AndFrom(Ffmpeg.Input(palette), "-f png_pipe")
                .To(
                    Ffmpeg.Output(path),
                    ApplyPalette,
                    $"-loop {LoopOption(plays)} -final_delay {lastDelay}",
                    isMixed ? "-gifflags 0" : "",
                    "-f gif"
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

    /// <summary>
    /// ffmpeg counts the repeats after the first play. It takes 0 for ever, and -1 for none.
    /// </summary>
    private static int LoopOption(int plays) => plays == 1 ? -1 : Math.Max(0, plays - 1);

    /// <summary>The file that is on show at each frame of the fastest rate.</summary>
    private static string[] Thin(IReadOnlyList<string> files, FrameRate rate, int count)
    {
        var kept = new string[count];
        for (var frame = 0; frame < count; frame++)
        {
            var source = (long)frame * rate.Numerator / rate.Denominator / FastestRate.Numerator;
            kept[frame] = files[(int)Math.Min(files.Count - 1, source)];
        }

        return kept;
    }

    private static FFMpegArguments Reading(SKSizeI size, FrameRate rate)
    {
        var layout = $"-f rawvideo -pixel_format bgra -video_size {size.Width}x{size.Height}";
        return Ffmpeg.From(Ffmpeg.StandardInput, $"{layout} -framerate {rate} {Ffmpeg.NoProbing}");
    }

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
        if (StraightAlpha.IsOpaque(pixels))
        {
            return true;
        }

        const uint HalfOpaque = 0x80000000;
        const uint Opaque = 0xFF000000;
        foreach (ref var pixel in pixels)
        {
            pixel = pixel >= HalfOpaque ? pixel | Opaque : 0;
        }

        return StraightAlpha.IsOpaque(pixels);
    }
}
