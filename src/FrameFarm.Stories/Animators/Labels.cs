using FrameFarm.Html;
using FrameFarm.Html.Text;

namespace FrameFarm.Stories.Animators;

/// <summary>Keeps shaped text, since a drawing mostly has the same labels on every frame.</summary>
internal sealed class Labels(Page page)
{
    private const int MostKept = 4096;

    private readonly Dictionary<(string Text, string Family, float Size), ShapedLabel> _shaped = [];

    public ShapedLabel Shape(string text, string family, float size)
    {
        if (_shaped.Count == MostKept)
        {
            _shaped.Clear();
        }

        return _shaped.TryGetValue((text, family, size), out var label)
            ? label
            : _shaped[(text, family, size)] = page.ShapeText(text, family, size);
    }
}
