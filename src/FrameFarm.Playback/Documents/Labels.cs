using FrameFarm.Html;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Text;

namespace FrameFarm.Playback.Documents;

/// <summary>Keeps shaped text, since a drawing mostly has the same labels on every frame.</summary>
internal sealed class Labels(Page page)
{
    private const int MostKept = 4096;

    private readonly Dictionary<
        (string Text, string Family, float Size, float Weight, bool Italic),
        ShapedLabel
    > _shaped = [];

    public ShapedLabel Shape(string text, string family, float size, float weight = 400, bool italic = false)
    {
        var key = (text, family, size, weight, italic);
        return _shaped.GetValueOrDefault(key)
            ?? _shaped.AddWithin(MostKept, key, page.ShapeText(text, family, size, weight, italic));
    }
}
