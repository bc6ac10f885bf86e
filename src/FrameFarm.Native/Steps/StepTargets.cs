using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.Native.Steps;

/// <summary>Finds what the selectors of one scene's steps name.</summary>
/// <param name="root">The scene's element.</param>
/// <param name="names">The names that stand for elements, besides those of the story's objects.</param>
internal sealed class StepTargets(
    NativeCompiler compiler,
    IElement root,
    bool isNested,
    IReadOnlyDictionary<string, IReadOnlyList<IElement>> names
)
{
    /// <summary>
    /// An object by its name, or else what matches in the scene and on the stage. A nested scene looks in
    /// itself first.
    /// </summary>
    public IReadOnlyList<IElement> Find(string selector, Datum place)
    {
        if ((names.GetValueOrDefault(selector) ?? compiler.Stage.Find(selector)) is { } named)
        {
            return named;
        }

        var own = compiler.Story.Index.Find(root, selector, place);
        if (isNested && own.Count > 0)
        {
            return own;
        }

        var shared = compiler.Story.Index.Find(compiler.Stage.Element, selector, place);
        return [.. shared.Union(own)];
    }

    /// <summary>As <see cref="Find"/>, or else what stands for the tracks with that id.</summary>
    public IReadOnlyList<IElement> FindMovable(string selector, Datum place) =>
        Find(selector, place) is { Count: > 0 } elements
            ? elements
            : compiler.Compilation.Media.Soundtrack.Tracks.Find(selector, root);

    /// <summary>What a step's selector names: with none, the scene itself.</summary>
    public IReadOnlyList<IElement> Select(Datum step, string field = "selector") => Select(step, field, Find);

    /// <summary>The same for a tween, which may move tracks too.</summary>
    public IReadOnlyList<IElement> SelectMovable(Datum step) => Select(step, "selector", FindMovable);

    /// <summary>Whether an element is on the stage, and so is there for other scenes too.</summary>
    public bool IsShared(IElement element) =>
        compiler.Stage.Element.Contains(element) && !root.Contains(element);

    private List<IElement> Select(Datum step, string field, Func<string, Datum, IReadOnlyList<IElement>> find)
    {
        if (!step.Fields.ContainsKey(field))
        {
            return [root];
        }

        var selector = step.Required(field);
        var found = compiler
            .Story.Evaluator.Settle(selector)
            .OneOrMany.SelectMany(one => find(one.Text, one))
            .Distinct()
            .ToList();
        if (found.Count == 0)
        {
            compiler.Story.Document.Warn(
                selector,
                "Nothing in the scene or on the stage matches this selector."
            );
        }

        return found;
    }
}
