using FrameFarm.Bundles;
using FrameFarm.Farm;
using FrameFarm.Media.Png;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Painting;

/// <summary>
/// Gives a bundle's frames at one scale as PNG files, one at a time, redoing only what differs from the frame
/// before.
/// </summary>
internal sealed class PngRenderer(Bundle bundle, double scale, FarmOptions options) : IAsyncDisposable
{
    private readonly IFrameSource _source = options.Engine.Open(bundle, scale, options.Limits);
    private readonly PngEncoder _encoder = new();

    public bool Shows(Bundle other, double otherScale) => bundle.Hash == other.Hash && scale == otherScale;

    public async Task<byte[]> RenderAsync(int frame, CancellationToken cancellation)
    {
        var pieces = _encoder.Encode(await _source.RenderAsync(frame, cancellation));
        var png = GC.AllocateUninitializedArray<byte>(pieces.Sum(piece => piece.Length));
        var written = 0;
        foreach (var piece in pieces)
        {
            piece.CopyTo(png.AsMemory(written));
            written += piece.Length;
        }

        return png;
    }

    public ValueTask DisposeAsync() => _source.DisposeAsync();
}
