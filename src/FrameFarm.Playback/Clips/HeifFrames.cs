using FrameFarm.Html.Images.Frames;
using FrameFarm.Limits;
using FrameFarm.Media.Heif;
using FrameFarm.Media.Processes;
using SkiaSharp;

namespace FrameFarm.Playback.Clips;

/// <summary>Lends a page the decoder of AVIF and HEIC, which is that of clips.</summary>
internal sealed class HeifFrames(HeifImage image) : IFrameDecoder
{
    public SKSizeI Size => image.Size;

    public bool IsOpaque => image.IsOpaque;

    public FrameTimes Times { get; } = new(image.Delays, image.Plays);

    public string? Lack =>
        image.IgnoresProfile() ? "has a colour profile that cannot be applied. Export it in sRGB." : null;

    /// <inheritdoc cref="FrameDecoderOpener"/>
    public static IFrameDecoder? Open(ReadOnlyMemory<byte> file, Budget budget) =>
        HeifImage.Open(file, budget.Limits) is { } image ? new HeifFrames(image) : null;

    public bool FindsDamage(Budget budget) => !IsSound(() => image.Check(budget));

    public SKImage? Decode(int frame, Budget budget)
    {
        SKImage? pixels = null;
        return IsSound(() => pixels = image.Decode(frame, budget)) ? pixels : null;
    }

    public void Dispose() => image.Dispose();

    private static bool IsSound(Action decode)
    {
        try
        {
            decode();
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
        catch (EncoderException error)
        {
            throw new EncoderException($"An AVIF or HEIC picture needs ffmpeg. {error.Message}", error);
        }
    }
}
