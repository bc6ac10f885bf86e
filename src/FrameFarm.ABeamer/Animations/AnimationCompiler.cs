using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Canvases;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories;

namespace FrameFarm.ABeamer.Animations;

/// <summary>
/// Compiles ABeamer's animations: in batches, or one by one as steps of a story in another format.
/// </summary>
/// <inheritdoc cref="PropertyWriter" path="/param"/>
internal sealed class AnimationCompiler(StoryBuilder story, Toolkit toolkit, bool samplesAtOnce = false)
    : IStepCompiler
{
    private readonly PropertyWriter _writer = new(story, samplesAtOnce);

    public IReadOnlyList<string> Kinds { get; } = ["props", "tasks"];

    /// <summary>Adds animations that all start from the scene's cursor.</summary>
    public void AddBatch(SceneDraft scene, Datum batch)
    {
        story.Display(scene);
        var site = new BatchSite(scene, Origin: 0, selector => Select(selector, FindInScene));
        new BatchCompiler(story, toolkit, _writer, site).Add(batch.Items);

        IReadOnlyList<IElement> FindInScene(Datum selector) =>
            story.Index.Find(scene.Element, selector.Text, selector);
    }

    /// <remarks>An animation counts in whole frames, so it starts on the next one.</remarks>
    public double? Compile(Datum step, StepSite site)
    {
        step.AllowOnly(FieldNames.OfAnimations, "an ABeamer animation");
        foreach (var property in step["props"]?.Items ?? [])
        {
            property.AllowOnly(FieldNames.OfProperties, "a property");
        }

        if (story.Evaluator.Settle(step["enabled"])?.Flag == false)
        {
            return null;
        }

        var scene = site.Scene;
        var evaluator = story.Evaluator;
        var sceneStart = scene.FirstFrame!.Value / evaluator.Fps;
        var first = evaluator.FrameAt(site.Start - sceneStart);
        var origin = evaluator.FrameAt(site.Origin - sceneStart);

        scene.Cursor = first;
        var batch = new BatchSite(scene, origin, selector => Select(selector, site.Find));
        new BatchCompiler(story, toolkit, _writer, batch).Add([Settled(step)]);
        return scene.Cursor == first ? null : sceneStart + (scene.Cursor / evaluator.Fps);
    }

    /// <summary>
    /// Settles the fields that take no expression in ABeamer's own language. The others are evaluated as they
    /// are read, for each element or each frame.
    /// </summary>
    private Datum Settled(Datum step) => Settling.MapFields(step, (name, field) => name switch
            {
                "enabled" => field.Derive(true),
                "selector" or "advance" => story.Evaluator.Settle(field),
                "props" => Settling.MapItems(field, property =>
                    story.Evaluator.SettleFields(property, FieldNames.PlainOfProperties)
                ),
                _ => field,
            });

    /// <summary>
    /// What a selector, or a list of them, names: elements, or a virtual animator for <c>%name</c>.
    /// </summary>
    private IReadOnlyList<Target> Select(Datum selector, Func<Datum, IReadOnlyList<IElement>> find) =>
        selector switch
        {
            { Content: Target chosenByScript } => [chosenByScript],
            { IsList: true } => [.. selector.Items.SelectMany(item => Select(item, find))],
            { Text: ['%', .. var name] } => [FindAnimator(name, selector)],
            _ => [.. find(selector).Select(story.PluginTargetOf)],
        };

    private AnimatorTarget FindAnimator(string name, Datum selector)
    {
        if (story.Animators.FirstOrDefault(animator => animator.Name == name) is { } found)
        {
            return found;
        }

        var names = story.Animators.Select(animator => animator.Name).OfType<string>();
        throw selector.Error($"There is no animator \"{name}\". {Spelling.Suggest(name, names)}");
    }
}
