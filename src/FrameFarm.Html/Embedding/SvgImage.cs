using System.Text.RegularExpressions;
using FrameFarm.Html.Images;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Embedding;

/// <summary>An SVG file as an image, which may look otherwise at each time and at each size.</summary>
internal sealed partial class SvgImage : IDisposable
{
    private const int MostWindowsKept = 8;

    /// <summary>Between them, these show the text of nearly any media query.</summary>
    private static readonly SKSizeI[] WindowsForFonts = [new(16, 16), new(4096, 4096)];

    private readonly Func<SKSizeI, SvgDocument> _open;
    private readonly SvgDocument _usual;
    private readonly Dictionary<SKSizeI, SvgDocument> _byWindow = [];

    /// <summary>Null unless its styles depend on the size at which it is shown.</summary>
    private readonly string? _responsiveText;
    private Frame _latest;

    /// <param name="open">Reads the file for a viewport.</param>
    public SvgImage(string text, Func<SKSizeI, SvgDocument> open)
    {
        _open = open;
        _usual = open(new SKSizeI(Picture.DefaultWidth, Picture.DefaultHeight));
        if (DependsOnWindow().IsMatch(text))
        {
            _responsiveText = text;
            Array.ForEach(WindowsForFonts, window => DocumentFor(window));
        }

        _latest = new Frame(this, _usual.At(0), seconds: 0);
        First = _usual.IsAnimated || _responsiveText is not null ? _latest : _usual.Still;
    }

    /// <summary>The image at its start.</summary>
    public Picture First { get; }

    /// <summary>If not, it may be disposed of at once, and <see cref="First"/> still draws.</summary>
    public bool IsNeededToDraw => First != _usual.Still || _usual.IsNeededToDraw;

    private bool IsAnimated => _usual.IsAnimated;

    public void Dispose()
    {
        _usual.Dispose();
        CloseWindows();
    }

    [GeneratedRegex(
        @"[\s""':(]-?[0-9.]+[sld]?v(w|h|i|b|min|max)\b|@media[^{]{0,200}(width|height|aspect-ratio|orientation)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex DependsOnWindow();

    private Frame FrameAt(double seconds)
    {
        if (seconds != _latest.Seconds && IsAnimated)
        {
            // What rests in the usual viewport may move in another.
            var picture = _usual.At(seconds);
            _latest =
                picture == _latest.Shown && _responsiveText is null
                    ? _latest
                    : new Frame(this, picture, seconds);
            _latest.Seconds = seconds;
        }

        return _latest;
    }

    private SvgDocument DocumentFor(SKSizeI window)
    {
        if (!_byWindow.TryGetValue(window, out var document))
        {
            if (_byWindow.Count == MostWindowsKept)
            {
                CloseWindows();
            }

            _byWindow[window] = document = _open(window);
        }

        return document;
    }

    private void CloseWindows()
    {
        foreach (var document in _byWindow.Values)
        {
            document.Dispose();
        }

        _byWindow.Clear();
    }

    /// <summary>The image at one time. Its natural size is that of the file without its animations.</summary>
    private sealed class Frame(SvgImage image, SvgPicture shown, double seconds) : Picture, IHasDefinitions
    {
        public SvgPicture Shown => shown;

        /// <summary>The last time at which it was found to be what the image shows.</summary>
        public double Seconds { get; set; } = seconds;

        public override object Identity => image._responsiveText is { } text ? (shown, text, Seconds) : shown;

        public override float? Width => image._usual.Still.Width;

        public override float? Height => image._usual.Still.Height;

        public override float? Ratio => image._usual.Still.Ratio;

        public override bool IsAnimated => image.IsAnimated;

        public Definitions Definitions => image._usual.Still.Definitions;

        public override Picture At(double seconds) => image.FrameAt(seconds);

        public override void Draw(SKCanvas canvas, SKRect area, bool pixelated)
        {
            var window = new SKSizeI(
                Math.Max(1, (int)MathF.Round(area.Width)),
                Math.Max(1, (int)MathF.Round(area.Height))
            );
            var picture = image._responsiveText is null ? shown : image.DocumentFor(window).At(Seconds);
            picture.Draw(canvas, area, pixelated);
        }
    }
}
