using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Tracks;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;
using FrameFarm.Stories.Tweens;

namespace FrameFarm.Stories.Native;

/// <summary>
/// Builds a story in FrameFarm's own format, one scene after another. Times are seconds from the story's
/// start.
/// </summary>
internal sealed class Director
{
    private const double DefaultWait = 2;

    private readonly Datum _file;
    private readonly List<OutlineScene> _outline = [];
    private readonly Dictionary<IElement, Channel> _needed = [];
    private int _stepCount;

    public Director(StoryBuilder story, Datum file)
    {
        Story = story;
        _file = file;
        Bridge = new Bridge(story.Evaluator);
        Acts = new Acts(story);
        Tweens = new TweenSet(story, Bridge.LastWrite, Acts.WithActs);
        Sets = new SetBuilder(story, Path.GetDirectoryName(file.File) ?? "");
        StageElement = Sets.AddBox(story.Stage.Root, "ff-stage", file["stage"]);
        foreach (var (name, selector) in file.FieldsOf("objects"))
        {
            var found = story.Stage.Find(
                StageElement,
                selector.Content is null ? throw selector.Empty() : selector.Text,
                selector
            );
            Objects[name] =
                found.Count > 0
                    ? found
                    : throw selector.Error("Nothing in \"stage\" matches this. Put the object there.");
        }
    }

    public StoryBuilder Story { get; }

    public TweenSet Tweens { get; }

    public Bridge Bridge { get; }

    public Acts Acts { get; }

    public SetBuilder Sets { get; }

    public IElement StageElement { get; }

    public Dictionary<string, IReadOnlyList<IElement>> Objects { get; } = [];

    public List<OutlineMarker> Markers { get; } = [];

    /// <summary>
    /// The scenes inside scenes: each with the element that it renders to, if any, and the scene that it is
    /// part of.
    /// </summary>
    public List<(IElement Element, IElement? Host, Take Take, double Start)> Nested { get; } = [];

    public Plan Direct()
    {
        var scenes = _file.Required("scenes");
        var ids = IdsOf(scenes.Items);
        var takes = new List<Take>();
        foreach (var (scene, id) in scenes.Items.Zip(ids))
        {
            takes.Add(Shoot(scene, id, ids));
        }

        foreach (
            var (index, scene) in scenes.Items.Index().Where(scene => scene.Item["transition"] is not null)
        )
        {
            new TransitionReader(this, takes[index], takes.ElementAtOrDefault(index + 1)).Read(
                scene["transition"]!
            );
        }

        var plan = Story.Finish(scenes);
        plan.Channels.AddRange([.. Tweens.Channels(Acts.Starts), .. _needed.Values]);
        plan.Outline = new StoryOutline(_outline, [.. Markers.OrderBy(marker => marker.Frame)]);
        plan.Edges.UnionWith(
            _outline.Select(scene => scene.WaitStart).Where(frame => frame > 0 && frame < plan.FrameCount)
        );
        ShowNested(plan);
        Acts.AddTo(plan);
        return plan;
    }

    /// <summary>Keeps loops inside loops from running without end.</summary>
    public void CountStep(Datum step)
    {
        Ambient.Budget.Check();
        if (++_stepCount > Ambient.Limits[Limit.Steps])
        {
            throw step.Past(Limit.Steps);
        }
    }

    private static List<string> IdsOf(IReadOnlyList<Datum> scenes)
    {
        var ids = new List<string>();
        foreach (var scene in scenes)
        {
            scene.AllowOnly(NativeFields.Scene, "a scene");
            var id = scene["id"]?.Text ?? $"scene{ids.Count + 1}";
            ids.Add(
                ids.Contains(id)
                    ? throw (scene["id"] ?? scene).Error($"Two scenes have the id \"{id}\". Rename one.")
                    : id
            );
        }

        return ids;
    }

    private OutlineChoice ChoiceOf(Datum choice, List<string> ids)
    {
        choice.AllowOnly(NativeFields.Choice, "a choice");
        var target = choice.Required("goto");
        return ids.Contains(target.Text)
            ? new OutlineChoice(TemplateReader.Text(choice.Required("label"), Story), target.Text)
            : throw target.Error(
                $"The story has no scene \"{target.Text}\". {Spelling.Suggest(target.Text, ids)}"
            );
    }

    private Take Shoot(Datum scene, string id, List<string> ids)
    {
        var evaluator = Story.Evaluator;
        var firstFrame = _outline.LastOrDefault()?.End ?? 0;
        var script = Sets.Read(scene);
        var take = evaluator.Scope.With(script.Variables, () =>
        {
            var element = Sets.AddScene(Story.Stage.Root, "ff-scene", script, id);
            var shot = new Take(Story.AddScene(element), firstFrame, firstFrame / evaluator.Fps);
            shot.Scene.CatchUp = (lane, frame) =>
                Bridge.CatchUp(lane, firstFrame, firstFrame + frame, Tweens);
            Story.Display(shot.Scene);
            var end = new StepRunner(this, shot, element, shot.Start, depth: 0).Play(script);
            shot.Scene.ExtendTo(evaluator.FrameAt(end - shot.Start), scene);
            return shot;
        });

        var choices = evaluator.Scope.With(script.Variables, () =>
            (scene["choices"]?.Items ?? []).Select(choice => ChoiceOf(choice, ids)).ToList()
        );
        var wait =
            scene["wait"] is { } given ? Times.Length(given, Story)
            : choices.Count + take.Endless.Count > 0 ? DefaultWait
            : 0;
        var waitStart = take.Scene.FrameCount;
        var length = take.Scene.ExtendTo((long)waitStart + evaluator.FrameAt(wait), scene);
        scene.Check(Limit.FrameCount, firstFrame + length);
        if (length == 0)
        {
            throw scene.Error(
                "This scene takes no time. Give it a \"duration\", or a step such as \"hold: 1s\"."
            );
        }

        take.Endless.ForEach(finish => finish((firstFrame + length) / evaluator.Fps));
        ShowNeeded(scene["needs"], firstFrame, scene);
        _outline.Add(new OutlineScene(id, firstFrame, firstFrame + waitStart, firstFrame + length, choices));
        return take;
    }

    /// <summary>
    /// An object that a scene does not need is not displayed, so it is neither laid out nor painted.
    /// </summary>
    private void ShowNeeded(Datum? needs, int frame, Datum place)
    {
        var shown = needs
            ?.OneOrMany.SelectMany(name =>
                Objects.GetValueOrDefault(name.Text)
                ?? throw name.Error(
                    $"The story has no object \"{name.Text}\". {Spelling.Suggest(name.Text, Objects.Keys)}"
                )
            )
            .ToList();
        foreach (var element in Objects.Values.SelectMany(elements => elements).Distinct())
        {
            var shows =
                shown is null
                || shown.Exists(needed =>
                    needed == element || needed.Contains(element) || element.Contains(needed)
                );
            if (shows != (_needed.GetValueOrDefault(element)?.At(frame)?.Value.ToNumber() != 0))
            {
                _needed.TryAdd(element, new Channel(Story.Stage.TargetOf(element), VisibleChanges.Property));
                _needed[element]
                    .Add(new Clip(frame, Track.Of(1, _ => shows ? 1 : 0), Story.NextOrder(), place));
            }
        }
    }

    /// <summary>
    /// A nested scene shows from its start until the next one in the same element starts, or the outer scene
    /// has gone.
    /// </summary>
    private void ShowNested(Plan plan)
    {
        var outer = plan.Appearances.ToDictionary(appearance => appearance.Scene);
        foreach (
            var inHost in Nested
                .OrderBy(nested => nested.Start)
                .GroupBy(nested => nested.Host ?? nested.Element)
        )
        {
            var starts = inHost.Select(nested => Story.Evaluator.FrameAt(nested.Start)).ToList();
            foreach (var (element, _, take, _) in inHost)
            {
                var start = starts[0];
                var end = starts
                    .SkipWhile(other => other == start)
                    .Append(outer[take.Scene.Element].End)
                    .Min();
                var shownWithOuter = start == take.FirstFrame && take.Scene.Element.Contains(element);
                starts.RemoveAt(0);
                plan.Hidden.Add(element);
                plan.Appearances.Add(
                    new Appearance(
                        element,
                        Story.Stage.StyleOf(element, "display"),
                        shownWithOuter ? outer[take.Scene.Element].Start : start,
                        end
                    )
                );
            }
        }
    }
}
