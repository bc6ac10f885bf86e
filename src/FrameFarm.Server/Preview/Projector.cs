using FrameFarm.Media.Png;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Server.Preview;

/// <summary>
/// Gives a bundle's frames at one scale as PNG files, one at a time, redoing only what differs from the frame
/// before.
/// </summary>
internal sealed class Projector(Bundle bundle, double scale, PluginList plugins) : IDisposable
{
    private readonly FrameRenderer _painter = new(bundle, scale, plugins);
    private readonly PngEncoder _encoder = new();

    public Bundle Bundle => bundle;

    public double Scale => scale;

    public byte[] Show(int frame)
    {
        var pieces = _encoder.Encode(_painter.Render(frame));
        var png = GC.AllocateUninitializedArray<byte>(pieces.Sum(piece => piece.Length));
        var written = 0;
        foreach (var piece in pieces)
        {
            piece.CopyTo(png.AsMemory(written));
            written += piece.Length;
        }

        return png;
    }

    public void Dispose() => _painter.Dispose();
}
