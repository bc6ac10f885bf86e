using AngleSharp.Dom;
using FrameFarm.Limits;

namespace FrameFarm.Native.Styles;

/// <summary>
/// Confines the CSS of scenes to those scenes. Scenes that have the same CSS share one scope.
/// </summary>
internal sealed class SceneScopes(Budget budget)
{
    private const string Attribute = "data-ff-scope";

    private readonly Dictionary<string, int> _numbers = [];

    /// <summary>Marks a scene, and rewrites some <c>style</c> elements in it.</summary>
    /// <param name="sheets">Its other CSS, which is given back rewritten.</param>
    public List<string> Confine(IElement scene, IReadOnlyList<IElement> elements, List<string> sheets)
    {
        List<string> all = [.. sheets, .. elements.Select(style => style.TextContent)];
        var key = string.Join('\0', all);
        _numbers.TryAdd(key, _numbers.Count + 1);
        var name = $"scope{_numbers[key]}";
        scene.SetAttribute(Attribute, name);

        var css = new ScopedCss($"[{Attribute}={name}]", $"-{name}", all, budget);
        foreach (var style in elements)
        {
            style.TextContent = css.Sheet(style.TextContent, isInElement: true);
        }

        foreach (var styled in scene.DescendantsAndSelf<IElement>().Where(one => one.HasAttribute("style")))
        {
            styled.SetAttribute("style", css.InlineStyle(styled.GetAttribute("style")!));
        }

        return sheets.ConvertAll(sheet => css.Sheet(sheet, isInElement: false));
    }
}
