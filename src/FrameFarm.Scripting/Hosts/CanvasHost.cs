using System.Text.Json;
using System.Text.Json.Serialization;
using FrameFarm.Animation;
using FrameFarm.Playback.Canvases.Recorded;
using FrameFarm.Playback.Documents;
using FrameFarm.Scripting.Playing;
using FrameFarm.Scripting.Running;
using Jint;
using Jint.Native;
using SkiaSharp;

namespace FrameFarm.Scripting.Hosts;

/// <summary>Takes what a script draws on its 2D contexts.</summary>
internal sealed class CanvasHost(StoryDocument document, DocumentHost tree, Interpreter interpreter)
{
    /// <summary>As many as 8192 by 8192, which take 256 MB.</summary>
    private const int MaxPixels = 1 << 26;

    private const int BytesPerPixel = 4;

    private readonly Dictionary<string, SKColor?> _colors = [];

    internal List<FilmRecorder> Films { get; } = [];

    public int Open(int canvas)
    {
        Films.Add(new FilmRecorder(tree.ElementAt(canvas), document));
        return Films.Count - 1;
    }

    public void Reset(int film) => Films[film].Clear();

    public void Draw(int film, string mark, bool coversAll)
    {
        if (coversAll)
        {
            Reset(film);
        }

        Films[film].Film.Marks.Add(JsonSerializer.Deserialize(mark, MarkJson.Default.CanvasMark)!);
    }

    public int Clip(int film, string shape, int outer)
    {
        Films[film].Film.Clips.Add(new CanvasClip(ShapeFrom(shape), outer));
        return Films[film].Film.Clips.Count - 1;
    }

    public int Copy(int film, int from) => Films[film].Keep(Films[from].Bitmap());

    public JsValue ReadPixels(int film, int x, int y, int width, int height)
    {
        using var pixels = new SKBitmap(AsScriptsHaveThem(width, height));
        pixels.Erase(SKColors.Transparent);
        Films[film].Surface().ReadPixels(pixels.Info, pixels.GetPixels(), pixels.RowBytes, x, y);
        return interpreter.Engine.Intrinsics.ArrayBuffer.Construct(pixels.Bytes);
    }

    public int KeepPixels(int film, JsValue rgba, int width)
    {
        var bytes = rgba.AsUint8ClampedArray();
        var height = bytes.Length / BytesPerPixel / Math.Max(1, width);
        using var image = SKImage.FromPixelCopy(AsScriptsHaveThem(width, height), bytes);
        using var pixels = image.PeekPixels();
        return Films[film].Keep(CanvasBitmap.Of(pixels));
    }

    public bool Contains(string shape, double x, double y)
    {
        using var path = CanvasPaths.PathOf(ShapeFrom(shape));
        return path.Contains((float)x, (float)y);
    }

    public double[] ParsePath(string svg)
    {
        using var path = SKPath.ParseSvgPathData(svg)
            ?? throw new AnimationException("This is not SVG path data. Check its commands.");
        return [.. CanvasPaths.StepsOf(path)];
    }

    /// <summary>Gives ARGB, or -1 for text that is no colour.</summary>
    public double ParseColor(string css)
    {
        if (!_colors.TryGetValue(css, out var color))
        {
            color = document.Page.Css.ParseColor(css);
            _colors[css] = color;
        }

        return color is { } known ? (uint)known : -1;
    }

    public double[] Measure(string text, string families, double size, double weight, bool italic)
    {
        var label = document.Labels.Shape(text, families, (float)size, (float)weight, italic);
        return [label.Width, label.Ascent, label.Descent, label.EmDescent];
    }

    private static CanvasShape ShapeFrom(string json) =>
        JsonSerializer.Deserialize(json, MarkJson.Default.CanvasShape)!;

    private static SKImageInfo AsScriptsHaveThem(int width, int height) =>
        width > 0 && height > 0 && (long)width * height <= MaxPixels
            ? new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul)
            : throw new AnimationException(
                $"Image data cannot be {width} by {height} pixels. Give it from 1 to {MaxPixels} in all."
            );
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true
)]
[JsonSerializable(typeof(CanvasMark))]
internal sealed partial class MarkJson : JsonSerializerContext;
