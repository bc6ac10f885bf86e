using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Text;
using FrameFarm.Playback.Documents;
using SkiaSharp;

namespace FrameFarm.Stories.Animators;

/// <summary>All that a virtual animator may draw from.</summary>
public sealed class AnimatorFrame
{
    private readonly IReadOnlyDictionary<string, Value> _values;
    private readonly Labels _labels;

    internal AnimatorFrame(SKSize size, IReadOnlyDictionary<string, Value> values, Labels labels)
    {
        Size = size;
        _values = values;
        _labels = labels;
    }

    /// <summary>What the canvas element's <c>width</c> and <c>height</c> attributes give.</summary>
    public SKSize Size { get; }

    /// <summary>A property's value on this frame.</summary>
    public Value this[string property] => _values[property];

    /// <summary>A property's value on this frame, as a number.</summary>
    public double Number(string property) => _values[property].ToNumber();

    /// <summary>Shapes a line of text in a font that travels with the story.</summary>
    /// <param name="fontFamily">As CSS lists it.</param>
    public ShapedLabel ShapeText(string text, string fontFamily, float size) =>
        _labels.Shape(text, fontFamily, size);
}
