using FrameFarm.Html.Images;
using FrameFarm.Media;
using FrameFarm.Media.Clips;
using FrameFarm.Media.Probing;
using SkiaSharp;

namespace FrameFarm.Playback.Clips;

/// <summary>
/// Gives a clip's frames as pictures. Nothing is decoded until one is drawn, so layout and fingerprints are
/// cheap.
/// </summary>
internal sealed class ClipPlayer(MediaFile file, string name, IPlace place) : IDisposable
{
    /// <summary>
    /// A clip that has not been drawn for this many frames ends its decoder, until it next is.
    /// </summary>
    private const int IdleTicks = 30;

    private ClipReader? _reader;
    private ClipPicture? _latest;
    private int _ticksSinceDrawn;

    public MediaFile File => file;

    public VideoTrack Track { get; } =
        file.Video ?? throw place.Error($"{name} has no picture. Play it with \"audio\" or <audio>.");

    /// <summary>The very same object for as long as the frame is the same.</summary>
    public Picture At(double seconds)
    {
        var frame = Track.FrameAt(double.IsNaN(seconds) ? 0 : seconds);
        if (_latest?.Frame != frame)
        {
            _latest = new ClipPicture(this, frame);
        }

        return _latest;
    }

    public void Tick()
    {
        if (++_ticksSinceDrawn == IdleTicks)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _reader = null;
    }

    private SKImage Decode(int frame)
    {
        _ticksSinceDrawn = 0;
        try
        {
            _reader ??= new ClipReader(file);
            return _reader.ImageOf(frame);
        }
        catch (InvalidDataException problem)
        {
            throw place.Error($"{name} {problem.Message}");
        }
    }

    private sealed class ClipPicture(ClipPlayer player, int frame) : Picture
    {
        public int Frame => frame;

        public override object Identity => (player.File.Hash, player.File.Decoder, frame);

        public override float? Width => (float)player.Track.NaturalSize.Width;

        public override float? Height => (float)player.Track.NaturalSize.Height;

        public override bool IsOpaque => player.Track.IsOpaque;

        public override bool IsFleeting => true;

        public override void Draw(SKCanvas canvas, SKRect area, bool pixelated) =>
            DrawBorrowed(canvas, player.Decode(frame), area, pixelated);
    }
}
