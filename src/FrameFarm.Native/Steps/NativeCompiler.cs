using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Limits;
using FrameFarm.Native.Acts;
using FrameFarm.Native.Pages;
using FrameFarm.Native.Templates;
using FrameFarm.Native.Tweens;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Steps;

/// <summary>A scene inside a scene.</summary>
/// <param name="Host">The element that it renders to, if it names one.</param>
/// <param name="Top">The outermost scene that it is part of.</param>
internal sealed record NestedScene(IElement Element, IElement? Host, TopScene Top, double Start);

/// <summary>
/// Compiles a story in FrameFarm's own format, one scene after another. Times are seconds from the story's
/// start.
/// </summary>
internal sealed class NativeCompiler
{
    /// <summary>For how many seconds a scene waits for a choice, unless it says.</summary>
    private const double DefaultWait = 2;

    private readonly Datum _file;
    private readonly List<OutlineScene> _outline = [];
    private int _stepCount;

    /// <param name="guestSteps">Compiles the steps that are written in another language.</param>
    public NativeCompiler(Compilation compilation, Datum file, IStepCompiler guestSteps, PageCompiler pages)
    {
        _file = file;
        Compilation = compilation;
        GuestSteps = guestSteps;
        Pages = pages;
        Acts = new ActCompiler(Story);
        Tweens = new TweenCompiler(Story);
        Markup = new SceneMarkup(Story, compilation.Options.Files, Path.GetDirectoryName(file.File) ?? "");
        Stage = new StageObjects(Story, Markup.AddBox(Story.Document.Root, "ff-stage", file["stage"]), file);
    }

    public Compilation Compilation { get; }

    public StoryBuilder Story => Compilation.Story;

    public IStepCompiler GuestSteps { get; }

    public TweenCompiler Tweens { get; }

    public ActCompiler Acts { get; }

    public PageCompiler Pages { get; }

    public SceneMarkup Markup { get; }

    public StageObjects Stage { get; }

    public List<OutlineMarker> Markers { get; } = [];

    public List<NestedScene> Nested { get; } = [];

    public void Compile()
    {
        var scenes = _file.Required("scenes");
        var ids = IdsOf(scenes.Items);
        var tops = scenes.Items.Select((scene, index) => AddScene(scene, ids[index], ids)).ToList();
        foreach (var (index, scene) in scenes.Items.Index())
        {
            if (scene["transition"] is { } transition)
            {
                new TransitionReader(this, tops[index], tops.ElementAtOrDefault(index + 1)).Read(transition);
            }
        }

        // Tweens are settled first, so that none carries on from what a transition or a flyover writes.
        Tweens.Finish();
        Schedule.PlaceScenes(Story, scenes);

        var timeline = Story.Timeline;
        timeline.AddRange(Stage.Channels);
        timeline.Outline = new StoryOutline(_outline, [.. Markers.OrderBy(marker => marker.Frame)]);
        var waits = _outline.Select(scene => scene.WaitStart);
        timeline.Edges.UnionWith(waits.Where(frame => frame > 0 && frame < timeline.FrameCount));
        ShowNested(timeline);
        Acts.Finish();
        Pages.AddScripts(Stage.Element, scripts: null, _file["stage"] ?? _file, origin: 0);
        Pages.Finish();
    }

    /// <summary>Keeps loops inside loops from running without end.</summary>
    public void CountStep(Datum step)
    {
        Story.Document.Budget.Check();
        if (++_stepCount > Story.Limits[Limit.Steps])
        {
            throw step.Past(Story.Limits, Limit.Steps);
        }
    }

    private static List<string> IdsOf(IReadOnlyList<Datum> scenes)
    {
        var ids = new List<string>();
        var taken = new HashSet<string>();
        foreach (var scene in scenes)
        {
            scene.AllowOnly(NativeFields.Scene, "a scene");
            var id = scene["id"]?.Text ?? $"scene{ids.Count + 1}";
            if (!taken.Add(id))
            {
                throw (scene["id"] ?? scene).Error($"Two scenes have the id \"{id}\". Rename one.");
            }

            ids.Add(id);
        }

        return ids;
    }

    private TopScene AddScene(Datum scene, string id, List<string> ids)
    {
        var evaluator = Story.Evaluator;
        var first = _outline.LastOrDefault()?.End ?? 0;
        var source = Markup.Read(scene);
        var top = evaluator.Scope.With(source.Variables, () => ReadSteps(source, id, first));
        var choices = evaluator.Scope.With(source.Variables, () => ChoicesOf(scene, ids));

        var waitsByDefault = choices.Count > 0 || top.Endless.Count > 0;
        var usualWait = waitsByDefault ? DefaultWait : 0;
        var wait = scene["wait"] is { } given ? Times.Length(given, Story) : usualWait;
        var waitStart = top.Scene.FrameCount;
        var length = top.Scene.ExtendTo((long)waitStart + evaluator.FrameAt(wait), scene);
        var end = first + length;
        scene.Check(Story.Limits, Limit.FrameCount, end);
        if (length == 0)
        {
            throw scene.Error(
                Pages.HasScripts(top.Scene.Element)
                    ? "This scene takes no time unless its scripts are run. If you trust them, add --trusted."
                    : "This scene takes no time. Give it a \"duration\", or a step such as \"hold: 1s\"."
            );
        }

        top.Endless.ForEach(finish => finish(end / evaluator.Fps));
        Stage.ShowNeeded(scene["needs"], first, scene);
        _outline.Add(new OutlineScene(id, first, first + waitStart, end, choices));
        return top;
    }

    private TopScene ReadSteps(SceneSource source, string id, int firstFrame)
    {
        var element = Markup.AddScene(Story.Document.Root, "ff-scene", source, id);
        var top = new TopScene(Story.AddScene(element, firstFrame), firstFrame / Story.Evaluator.Fps);
        Story.Display(top.Scene);
        var end = new StepReader(this, top, element, top.Start, depth: 0).ReadScene(source);
        top.Scene.ExtendTo(Story.Evaluator.FrameAt(end - top.Start), source.Place);
        return top;
    }

    private List<OutlineChoice> ChoicesOf(Datum scene, List<string> ids) =>
        [.. (scene["choices"]?.Items ?? []).Select(choice => ChoiceOf(choice, ids))];

    private OutlineChoice ChoiceOf(Datum choice, List<string> ids)
    {
        choice.AllowOnly(NativeFields.Choice, "a choice");
        var target = choice.Required("goto");
        if (!ids.Contains(target.Text))
        {
            throw target.Error(
                $"The story has no scene \"{target.Text}\". {Spelling.Suggest(target.Text, ids)}"
            );
        }

        return new OutlineChoice(TemplateReader.Text(choice.Required("label"), Story), target.Text);
    }

    /// <summary>
    /// A nested scene shows from its start until the next one in the same element starts, or the outer scene
    /// has gone.
    /// </summary>
    private void ShowNested(StoryTimeline timeline)
    {
        var outerScenes = timeline.Appearances.ToDictionary(appearance => appearance.Scene);
        var byHost = Nested.OrderBy(nested => nested.Start).GroupBy(nested => nested.Host ?? nested.Element);
        foreach (var inHost in byHost)
        {
            var starts = inHost.Select(nested => Story.Evaluator.FrameAt(nested.Start)).ToList();
            foreach (var (index, nested) in inHost.Index())
            {
                var element = nested.Element;
                var outer = outerScenes[nested.Top.Scene.Element];
                var start = starts[index];
                var next = starts.Skip(index).FirstOrDefault(other => other > start, outer.End);

                // One that opens its outer scene is there during the transition into that scene too.
                if (start == nested.Top.FirstFrame && outer.Scene.Contains(element))
                {
                    start = outer.Start;
                }

                var display = Story.Document.StyleOf(element, "display");
                timeline.HiddenScenes.Add(element);
                timeline.Appearances.Add(new Appearance(element, display, start, Math.Min(next, outer.End)));
            }
        }
    }
}
