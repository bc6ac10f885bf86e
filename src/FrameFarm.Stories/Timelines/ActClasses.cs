using AngleSharp.Dom;
using FrameFarm.Html.Editing;

namespace FrameFarm.Stories.Timelines;

/// <summary>Gives some elements a class, in place of the one that the act before it gave them.</summary>
/// <param name="Seconds">From the story's start, and not always on a frame.</param>
internal sealed record ClassSwitch(IReadOnlyList<IElement> Elements, string Class, double Seconds);

/// <summary>The class that each element has from the acts played so far.</summary>
internal sealed class ActClasses
{
    private readonly Dictionary<IElement, string> _classes = [];

    /// <summary>Each element's class attribute as it is without any edit or act.</summary>
    private readonly Dictionary<IElement, string> _built = [];

    /// <remarks>The page must be showing no class edits.</remarks>
    public void Note(IEnumerable<IElement> elements)
    {
        foreach (var element in elements)
        {
            _built.TryAdd(element, element.ClassName ?? "");
        }
    }

    public void Play(ClassSwitch act)
    {
        foreach (var element in act.Elements)
        {
            _classes[element] = act.Class;
        }
    }

    public void Rewind() => _classes.Clear();

    /// <summary>
    /// The edits of a frame, with these classes in place of those that the frame has from acts.
    /// </summary>
    public Edit[] Over(IReadOnlyList<Edit> edits, ActClasses? inFrame = null) =>
        [
            .. edits,
            .. _built.Select(built =>
            {
                var shown = edits.LastOrDefault(edit =>
                    edit is { Kind: EditKind.Attribute, Name: "class" } && edit.Element == built.Key
                );
                var kept = ClassChanges
                    .Words(shown.Value ?? built.Value)
                    .Except(inFrame?.ClassesOf(built.Key) ?? []);
                return new Edit(
                    built.Key,
                    EditKind.Attribute,
                    "class",
                    string.Join(' ', kept.Union(ClassesOf(built.Key)))
                );
            }),
        ];

    private string[] ClassesOf(IElement element) => ClassChanges.Words(_classes.GetValueOrDefault(element));
}
