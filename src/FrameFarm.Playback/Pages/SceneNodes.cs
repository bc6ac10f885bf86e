using AngleSharp.Dom;

namespace FrameFarm.Playback.Pages;

/// <summary>
/// The elements that a scene's scripts find when they start, each with a number. The page that a browser
/// plays marks them with it, and the recording has its negative as their id.
/// </summary>
internal sealed class SceneNodes
{
    /// <param name="innerScenes">
    /// Scenes in it that have scripts of their own, and so are shut to this one's.
    /// </param>
    public SceneNodes(IElement scene, IReadOnlySet<IElement> innerScenes)
    {
        Scene = scene;
        Add(scene, innerScenes);
        Around = [.. scene.Ancestors<IElement>().SkipLast(1)];
        All = [.. Own, .. Shut, .. Around];
    }

    public IElement Scene { get; }

    /// <summary>The scene, and then what is in it.</summary>
    public List<IElement> Own { get; } = [];

    public List<IElement> Shut { get; } = [];

    /// <summary>From its parent up to the body.</summary>
    public IReadOnlyList<IElement> Around { get; }

    /// <summary>By their numbers, which count from 1.</summary>
    public IReadOnlyList<IElement> All { get; }

    /// <summary>
    /// The number of the element that holds the story's style sheets in the browser's page.
    /// </summary>
    public int SheetsNumber => All.Count + 1;

    private void Add(IElement element, IReadOnlySet<IElement> innerScenes)
    {
        Own.Add(element);
        foreach (var child in element.Children)
        {
            if (innerScenes.Contains(child))
            {
                Shut.Add(child);
            }
            else
            {
                Add(child, innerScenes);
            }
        }
    }
}
