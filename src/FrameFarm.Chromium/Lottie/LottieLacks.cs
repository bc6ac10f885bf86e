using FrameFarm.Compiling.Data;

namespace FrameFarm.Chromium.Lottie;

/// <summary>
/// Notes what an animation has that lottie-web's SVG renderer leaves out, each kind at its first place.
/// </summary>
internal sealed class LottieLacks
{
    private const int AudioLayer = 6;
    private const int CameraLayer = 13;
    private const double InvertedLumaMatte = 4;

    /// <summary>
    /// The mode of Merge Paths that only joins paths, as drawing them together does anyway.
    /// </summary>
    private const double PlainMerge = 1;

    /// <summary>
    /// Tint, fill, stroke, tritone, levels, drop shadow, matte, Gaussian blur and transform.
    /// </summary>
    private static readonly double[] DrawnEffects = [20, 21, 22, 23, 24, 25, 28, 29, 35];

    private readonly OrderedDictionary<string, Datum> _places = [];

    public IEnumerable<string> Warnings =>
        _places.Select(lack => $"{lack.Value.Diagnose("").Path}: {lack.Key}");

    public void NoteLayer(Datum layer, int kind)
    {
        if (kind == AudioLayer)
        {
            _places.TryAdd("An audio layer is not heard. Add the sound to a story's \"audio\".", layer);
        }
        else if (kind == CameraLayer)
        {
            _places.TryAdd("A camera has no effect. Move the layers themselves.", layer);
        }

        if (layer["tt"] is { Content: InvertedLumaMatte } matte)
        {
            _places.TryAdd("An inverted luma matte has no effect. Use an inverted alpha matte.", matte);
        }

        foreach (var effect in (layer["ef"]?.Items ?? []).Where(IsLeftOut))
        {
            _places.TryAdd($"lottie-web does not draw the effect \"{effect["nm"]?.Text}\".", effect);
        }
    }

    public void NoteShape(Datum shape)
    {
        if (shape["ty"]?.Content is "mm" && shape["mm"]?.Content is double and not PlainMerge)
        {
            _places.TryAdd("Merge Paths has no effect. Combine the paths before exporting.", shape);
        }
    }

    /// <summary>A control draws nothing: it only holds a value for expressions.</summary>
    private static bool IsLeftOut(Datum effect)
    {
        var name = effect["mn"]?.Text ?? "";
        var isControl =
            name.EndsWith(" Control", StringComparison.Ordinal)
            || name.StartsWith("Pseudo/", StringComparison.Ordinal);
        var isDrawn = effect["ty"]?.Content is double kind && DrawnEffects.Contains(kind);
        return !isControl && !isDrawn && effect["en"]?.Content is not (0.0 or false);
    }
}
