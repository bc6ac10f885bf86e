using AngleSharp.Dom;
using FrameFarm.Html.Editing;

namespace FrameFarm.Playback.Timelines;

/// <summary>Gives some elements a class, in place of the one that the switch before it gave them.</summary>
/// <param name="Seconds">From the story's start, and not always on a frame.</param>
internal sealed record ClassSwitch(
    IReadOnlyList<IElement> Elements,
    string Class,
    double Seconds,
    IPlace Place
);

/// <summary>The class that each element has from the switches played so far.</summary>
internal sealed class SwitchedClasses
{
    private readonly Dictionary<IElement, string> _classes = [];

    /// <summary>Each element's class attribute as it is without any edit or switch.</summary>
    private readonly Dictionary<IElement, string> _built = [];

    public static string[] Words(string? classes) =>
        classes?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <remarks>The page must be showing no class edits.</remarks>
    public void NoteElementsOf(IEnumerable<ClassSwitch> switches)
    {
        foreach (var element in switches.SelectMany(change => change.Elements))
        {
            _built.TryAdd(element, element.ClassName ?? "");
        }
    }

    public void Play(ClassSwitch change)
    {
        foreach (var element in change.Elements)
        {
            _classes[element] = change.Class;
        }
    }

    public void Rewind() => _classes.Clear();

    /// <summary>The edits of a frame, with these classes added.</summary>
    /// <param name="replaced">
    /// The switched classes that the edits already have, and that these replace.
    /// </param>
    public Edit[] Over(IReadOnlyList<Edit> edits, SwitchedClasses? replaced = null) =>
        [.. edits, .. _built.Keys.Select(element => ClassEditOf(element, edits, replaced))];

    private Edit ClassEditOf(IElement element, IReadOnlyList<Edit> edits, SwitchedClasses? replaced)
    {
        var shown = edits.LastOrDefault(edit =>
            edit is { Kind: EditKind.Attribute, Name: "class" } && edit.Element == element
        );
        var kept = Words(shown.Value ?? _built[element]).Except(replaced?.ClassesOf(element) ?? []);
        var classes = string.Join(' ', kept.Union(ClassesOf(element)));
        return new Edit(element, EditKind.Attribute, "class", classes);
    }

    private string[] ClassesOf(IElement element) => Words(_classes.GetValueOrDefault(element));
}
