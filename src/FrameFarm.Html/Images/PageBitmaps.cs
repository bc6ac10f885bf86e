using FrameFarm.Html.Images.Frames;
using FrameFarm.Limits;

namespace FrameFarm.Html.Images;

/// <summary>Opens the bitmap files of one page, checks them, and lets go of them when it closes.</summary>
internal sealed class PageBitmaps(Budget budget) : IDisposable
{
    /// <summary>
    /// Decoding a long image sequence beforehand would hold up the start. Damage further on fails its own
    /// frame.
    /// </summary>
    private const float MostPixelsVerified = 50e6f;

    private readonly Queue<(BitmapPicture Bitmap, float LeastPixels)> _unverified = [];
    private readonly HashSet<BitmapSource> _sources = [];
    private readonly List<IFrameDecoder> _decoders = [];
    private float _pixelsVerified;

    /// <summary>Raised when a file turns out to have several frames.</summary>
    public event Action? AnimationOpened;

    /// <summary>Without it, only Skia's formats are read.</summary>
    public FrameDecoderOpener? OtherFormats { get; set; }

    /// <param name="reportDamage">Called when the data turns out to be damaged behind a sound header.</param>
    /// <param name="warn">Is given any <see cref="IFrameDecoder.Lack"/>.</param>
    /// <exception cref="InvalidDataException">The message goes on from the file's name.</exception>
    public Picture Open(ReadOnlyMemory<byte> bytes, Action reportDamage, Action<string>? warn = null)
    {
        if (OtherFormats?.Invoke(bytes, budget) is { } other)
        {
            if (other.Lack is { } lack)
            {
                warn?.Invoke(lack);
            }

            var picture = OpenFrames(bytes, other, reportDamage);

            // However small it is, it takes as long to start its decoder as to decode so many pixels.
            _unverified.Enqueue(((BitmapPicture)picture.At(0), FrugalDecoder.FewPixels));
            return picture;
        }

        if (!BitmapFile.TryOpen(bytes, budget.Limits, out var file, out var problem))
        {
            throw new InvalidDataException(problem);
        }

        var still = PictureOf(file, reportDamage);
        _unverified.Enqueue((still, 0));

        // A large animation is sketched from its first frame, which can be read in little memory.
        var frames = file.FirstLevel == 0 ? file.OpenFrames() : null;
        return frames is null ? still : OpenFrames(bytes, frames, reportDamage);
    }

    /// <summary>Looks for damage in the bitmaps opened since the last call.</summary>
    public void Verify()
    {
        while (_pixelsVerified < MostPixelsVerified && _unverified.TryDequeue(out var next))
        {
            next.Bitmap.Verify();
            _pixelsVerified += Math.Max(next.LeastPixels, (next.Bitmap.Width * next.Bitmap.Height) ?? 0);
        }
    }

    public void Dispose()
    {
        _decoders.ForEach(decoder => decoder.Dispose());
        DecodedBitmaps.Shared.Release(_sources);
        DecodedBitmaps.OfAnimations.Release(_sources);
    }

    private Picture OpenFrames(ReadOnlyMemory<byte> bytes, IFrameDecoder decoder, Action reportDamage)
    {
        _decoders.Add(decoder);
        var file = new EncodedBytes(bytes);
        if (decoder.Times.Count == 1)
        {
            return OpenFrame(0);
        }

        AnimationOpened?.Invoke();
        return new AnimatedPicture(decoder.Times, OpenFrame);

        Picture OpenFrame(int index) =>
            PictureOf(new DecodedFrame(file, decoder, index, budget), reportDamage);
    }

    private BitmapPicture PictureOf(BitmapSource source, Action reportDamage)
    {
        _sources.Add(source);
        return new BitmapPicture(source, reportDamage);
    }
}
