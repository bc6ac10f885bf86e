using System.Text.Json.Serialization;
using FrameFarm.Animation.Expressions;
using FrameFarm.Stories.Animators;
using SkiaSharp;

namespace FrameFarm.ABeamer.Charts;

/// <summary>A line of text in its place. Colours in a chart are ARGB.</summary>
/// <param name="Bottom">The lower edge of the em box.</param>
internal sealed record Caption(string Text, string Family, float Size, uint Color, float Left, float Bottom);

/// <summary>A legend's caption and the patch of colour before it.</summary>
internal sealed record LegendEntry(
    Caption Caption,
    uint Color,
    float Left,
    float Top,
    float Width,
    float Height
);

internal sealed record Ink(uint Fill, uint Stroke, float StrokeWidth);

/// <summary>
/// A chart that has been read and laid out: plain data, which only its animated properties change.
/// </summary>
[JsonDerivedType(typeof(AxisChart), "axis")]
[JsonDerivedType(typeof(PieChart), "pie")]
internal abstract record Chart : IVirtualAnimator
{
    public required IReadOnlyList<LegendEntry> Legend { get; init; }

    public required IReadOnlyDictionary<string, double> Starts { get; init; }

    IReadOnlyDictionary<string, Value> IVirtualAnimator.StartValues =>
        Starts.ToDictionary(start => start.Key, start => (Value)start.Value);

    public void Draw(SKCanvas canvas, AnimatorFrame frame)
    {
        using var pen = new Pen(canvas, frame);
        foreach (var entry in Legend)
        {
            pen.Write(entry.Caption);
            canvas.DrawRect(entry.Left, entry.Top, entry.Width, entry.Height, pen.Filling(entry.Color));
        }

        Draw(pen, frame);
    }

    protected abstract void Draw(Pen pen, AnimatorFrame frame);
}
