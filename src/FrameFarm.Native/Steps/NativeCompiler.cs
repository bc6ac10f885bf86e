using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Limits;
using FrameFarm.Native.Acts;
using FrameFarm.Native.Pages;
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

    /// <summary>For how many seconds a scene shows that says nothing of its time.</summary>
    private const double DefaultDuration = 2;

    private static readonly string[] FieldsOfTime = ["duration", "steps", "segments", "wait", "choices"];

    private readonly Datum _file;
    private readonly List<PlacedScene> _scenes = [];
    private readonly SceneNames _names;
    private int _stepCount;

    /// <param name="guestSteps">Compiles the steps that are written in another language.</param>
    public NativeCompiler(Compilation compilation, Datum file, IStepCompiler guestSteps, PageCompiler pages)
    {
        _file = file;
        Compilation = compilation;
        GuestSteps = guestSteps;
        Pages = pages;
        _names = new SceneNames(Story.Evaluator);
        Repeater = new Repeater(this);
        Acts = new ActCompiler(Story);
        Tweens = new TweenCompiler(Story);
        Followers = new SoundFollowers(Story);
        Markup = new SceneMarkup(Story, compilation.Options.Files, Path.GetDirectoryName(file.File) ?? "");
        Stage = new StageObjects(Story, Markup.AddBox(Story.Document.Root, "ff-stage", file["stage"]), file);
    }

    public Compilation Compilation { get; }

    public StoryBuilder Story => Compilation.Story;

    public IStepCompiler GuestSteps { get; }

    public Repeater Repeater { get; }

    public TweenCompiler Tweens { get; }

    public SoundFollowers Followers { get; }

    public ActCompiler Acts { get; }

    public PageCompiler Pages { get; }

    public SceneMarkup Markup { get; }

    public StageObjects Stage { get; }

    public List<OutlineMarker> Markers { get; } = [];

    public List<NestedScene> Nested { get; } = [];

    public void Compile()
    {
        var scenes = _file.Required("scenes");
        AddScenes(scenes);
        AddTransitions();

        // Tweens are settled first, so that none carries on from what a transition or a flyover writes.
        var frameCount = _scenes.LastOrDefault()?.Outline.End ?? 0;
        Followers.Finish(frameCount);
        Tweens.Finish(frameCount);
        Schedule.PlaceScenes(Story, scenes);

        var timeline = Story.Timeline;
        timeline.AddRange(Stage.Channels);
        var outline = _scenes.ConvertAll(scene =>
            scene.Outline with
            {
                Choices = _names.Resolve(scene.Choices),
            }
        );
        timeline.SceneNames = _names.Meanings;
        timeline.Outline = new StoryOutline(outline, [.. Markers.OrderBy(marker => marker.Frame)]);
        var waits = outline.Select(scene => scene.WaitStart);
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

    private void AddScenes(Datum scenes)
    {
        foreach (var scene in scenes.Items)
        {
            scene.AllowOnly(NativeFields.Scene, "a scene");
        }

        foreach (var (position, scene) in scenes.Items.Index())
        {
            _names.Note(scene, position);
            Repeater.Run(scene, Add, skip: round => _names.NoteSkipped(scene, position, round));

            void Add(Round round)
            {
                var source = Markup.Read(scene);
                Story.Evaluator.Scope.With(source.Variables, () => AddScene(source, position, round));
            }
        }

        if (_scenes.Count == 0 && scenes.Items.Count > 0)
        {
            throw scenes.Error(
                "With these variables, \"if\" and \"each\" skip every scene. Add one that is always there."
            );
        }
    }

    /// <summary>
    /// A transition needs the next scene, and sees the variables of the one that it leaves.
    /// </summary>
    private void AddTransitions()
    {
        var scope = Story.Evaluator.Scope;
        foreach (var (index, scene) in _scenes.Index())
        {
            if (scene.Source["transition"] is { } transition)
            {
                var reader = new TransitionReader(
                    this,
                    scene.Top,
                    _scenes.ElementAtOrDefault(index + 1)?.Top
                );
                Story.Curves.Forget();
                scope.With(scene.Round.Variables, () =>
                    scope.With(scene.Source.Variables, () => reader.Read(transition))
                );
            }
        }
    }

    private void AddScene(SceneSource source, int position, Round round)
    {
        var evaluator = Story.Evaluator;
        var scene = source.Place;
        var (name, id) = _names.Take(scene, position, round);
        var first = _scenes.LastOrDefault()?.Outline.End ?? 0;
        var top = ReadSteps(source, name, first);
        var choices = (scene["choices"]?.Items ?? []).Select(ChoiceOf).ToList();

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
        Stage.ShowNeeded(evaluator.Settle(scene["needs"]), first, scene);
        var outline = new OutlineScene(id, first, first + waitStart, end, [])
        {
            IsEnding = evaluator.Settle(scene["ending"])?.Flag is true ? true : null,
        };
        _scenes.Add(new PlacedScene(source, round, top, outline, choices));
    }

    private TopScene ReadSteps(SceneSource source, string name, int firstFrame)
    {
        var element = Markup.AddScene(Story.Document.Root, "ff-scene", source, name);
        var top = new TopScene(Story.AddScene(element, firstFrame), firstFrame / Story.Evaluator.Fps);
        Story.Display(top.Scene);
        var end = new StepReader(this, top, element, top.Start, depth: 0).ReadScene(source);
        var length = end - top.Start;
        if (length == 0 && IsUntimedSlide(source, element))
        {
            length = DefaultDuration;
            Story.Document.Warn(
                source.Place,
                $"This scene has no \"duration\" or steps, so it shows for {length}s."
            );
        }

        top.Scene.ExtendTo(Story.Evaluator.FrameAt(length), source.Place);
        return top;
    }

    /// <summary>
    /// Whether it is one of several scenes, with something to show and no word of its time.
    /// </summary>
    private bool IsUntimedSlide(SceneSource source, IElement element) =>
        _file.Required("scenes").Items.Count > 1
        && source["html"] is not null
        && FieldsOfTime.All(field => source[field] is null)
        && !Pages.HasScripts(element);

    private (string Label, Datum Target) ChoiceOf(Datum choice)
    {
        choice.AllowOnly(NativeFields.Choice, "a choice");
        var target = Story.Evaluator.Settle(choice.Required("goto"));
        return (Story.Evaluator.Words(choice.Required("label")), target);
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

    /// <summary>An outermost scene, with what cannot be settled until all scenes are known.</summary>
    private sealed record PlacedScene(
        SceneSource Source,
        Round Round,
        TopScene Top,
        OutlineScene Outline,
        List<(string Label, Datum Target)> Choices
    );
}
