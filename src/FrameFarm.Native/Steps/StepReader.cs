using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Limits;
using FrameFarm.Native.Tweens;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Places the steps of one scene in time. Each method takes where its step would start, and gives where it
/// ends.
/// </summary>
/// <param name="top">The outermost scene, which is this one or holds it.</param>
/// <param name="root">The scene's element.</param>
/// <param name="origin">When the scene starts.</param>
/// <param name="depth">How many scenes it is nested in.</param>
internal sealed class StepReader(
    NativeCompiler compiler,
    TopScene top,
    IElement root,
    double origin,
    int depth
)
{
    private readonly StepKinds _kinds = new(compiler.GuestSteps.Kinds);
    private readonly Positions _positions = new(compiler.Story, origin);

    /// <summary>
    /// Takes the tweens in place of the story. A reader that has this plays a transition, and allows no other
    /// kind of motion.
    /// </summary>
    public Action<IElement, string, Tween>? Intercept { get; init; }

    /// <summary>The names that stand for elements, besides those of the story's objects.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IElement>> Names { get; init; } =
        new Dictionary<string, IReadOnlyList<IElement>>();

    /// <summary>Has the <c>duration</c> and the <c>easing</c> of tweens that give none.</summary>
    public Datum? Defaults { get; init; }

    public StoryBuilder Story => compiler.Story;

    public StepTargets Targets => field ??= new(compiler, root, isNested: depth > 0, Names);

    private AudioTracks Tracks => compiler.Compilation.Media.Soundtrack.Tracks;

    /// <summary>
    /// Reads a whole scene: its steps, and beside them its segments, its page and its scripts.
    /// </summary>
    public double ReadScene(SceneSource source)
    {
        compiler.Compilation.Media.BeginScene(root, origin);
        Tracks.Add(source["audio"], root);
        var pages = compiler.Pages;
        pages.NoteVariables(source.Variables.Keys);
        var page = source["page"] is { } path ? pages.AddPage(root, path, origin) : null;

        var end = source["steps"] is { } steps ? Series(steps, origin) : origin;
        if (source["segments"] is { } segments)
        {
            end = Math.Max(end, new SegmentReader(this, top, origin).Read(segments));
        }

        var scripts = pages.AddScripts(root, source["script"], source["html"] ?? source.Place, origin);
        if (source["duration"] is { } duration)
        {
            return Math.Max(end, EarliestEnd(duration));
        }

        // A nested scene stays for as long as the scene round it, so it needs no time of its own.
        var isTimeless = depth == 0 && end == origin && (source["wait"] ?? source["choices"]) is null;
        return Math.Max(
            end,
            origin + pages.LengthOf(new[] { page, scripts }.OfType<PageRequest>(), isTimeless)
        );
    }

    /// <summary>Places steps one after another. Each follows the latest end of all those before it.</summary>
    public double Series(Datum steps, double start)
    {
        var end = start;
        foreach (var step in steps.OneOrMany)
        {
            Repeat(step, () => end = Math.Max(end, Step(step, end)));
        }

        return end;
    }

    /// <summary>
    /// A scene's own elements may show before it starts, as it slides in, so what they start from holds from
    /// the very first.
    /// </summary>
    public void Add(IElement element, string property, Tween tween, bool holds)
    {
        var isTrack = Tracks.StandsForTrack(element);
        if (isTrack && property is not (ElementTarget.Volume or ElementTarget.Pan))
        {
            throw tween.Place.Error("Only the \"volume\" and the \"pan\" of a track can be animated.");
        }

        if (holds)
        {
            tween = tween with { HoldsFrom = isTrack || Targets.IsShared(element) ? origin : 0 };
        }

        var add = Intercept ?? compiler.Tweens.Add;
        add(element, property, tween);
    }

    /// <summary>
    /// Whether a value is to be worked out at every instant. In a transition it cannot be, as its steps have
    /// no place in time while they are read.
    /// </summary>
    public bool FollowsSound(Datum? value) =>
        Intercept is null && compiler.Compilation.Media.Functions.AreCalledBy(value);

    /// <summary>Adds a tween whose end <see cref="FollowsSound"/>.</summary>
    public void AddFollower(IElement element, string property, Tween tween)
    {
        var isAtStart = tween.Start == top.Start && !Targets.IsShared(element);
        compiler.Followers.Add(
            new SoundFollower(property, tween, top, Outlasts: Targets.IsShared(element), isAtStart),
            settled => Add(element, property, settled, holds: true)
        );
    }

    /// <summary>Until when a scene's <c>duration</c> makes it last, even if its steps end sooner.</summary>
    private double EarliestEnd(Datum duration)
    {
        if (duration.Content is not "media" && Story.Evaluator.Peek(duration) is not TextValue("media"))
        {
            return origin + Times.Length(duration, Story);
        }

        return compiler.Compilation.Media.EndOfMediaIn(root)
            ?? throw duration.Error(
                "The scene has no clip or sound to take its length from. Add one, or give a time."
            );
    }

    /// <summary>
    /// Reads a step as often as its <c>each</c> and its <c>if</c> say, and those of the scene that it is. Its
    /// fields are checked first, so that a misspelt one does not wait for the variables that bring it in.
    /// </summary>
    private void Repeat(Datum step, Action read)
    {
        compiler.CountStep(step);
        if (step.IsList)
        {
            read();
            return;
        }

        _kinds.Check(step, isInTransition: Intercept is not null);
        compiler.Repeater.Run(step, _ => compiler.Repeater.Run(step["scene"], _ => read()));
    }

    /// <param name="next">Where the step starts unless it has a <c>position</c>.</param>
    private double Step(Datum step, double next)
    {
        if (step.IsList)
        {
            return Parallel(step.Items, next);
        }

        var kind = _kinds.Of(step);
        if (StepKinds.IsGuest(kind))
        {
            return Guest(step, next);
        }

        return kind is "marker" or "label" ? Mark(step, kind, next) : Timed(step, kind, next);
    }

    private double Parallel(IReadOnlyList<Datum> steps, double start)
    {
        var end = start;
        foreach (var step in steps)
        {
            Repeat(step, () => end = Math.Max(end, Step(step, start)));
        }

        return end;
    }

    /// <summary>Places a step that takes time, which the next step's position may then count from.</summary>
    private double Timed(Datum step, string kind, double next)
    {
        var start = _positions.Of(step["position"], next);
        var end = kind switch
        {
            "act" => Act(step, start),
            "scene" => Nest(step.Required(kind), start),
            "steps" => Loop(step, start),
            "hold" => start + Times.Length(step.Required(kind), Story),
            _ => TweenReader.Read(step, start, this),
        };
        _positions.Previous = (start, end);
        return end;
    }

    private double Mark(Datum step, string kind, double next)
    {
        var name = Story.Evaluator.Text(step.Required(kind));
        var time = _positions.Of(step["position"], next);
        _positions.Label(name, time);
        if (kind == "marker")
        {
            compiler.Markers.Add(new OutlineMarker(name, Story.Evaluator.FrameAt(time)));
        }

        return time;
    }

    private double Loop(Datum step, double start)
    {
        var times = step["loop"] is { } count
            ? count.WholeNumber(Story.Evaluator.Number(count), 0, int.MaxValue)
            : 1;
        step.Check(Story.Limits, Limit.Steps, times * LeastStepsIn(step["steps"]));
        for (var time = 0; time < times; time++)
        {
            compiler.CountStep(step);
            start = Series(step.Required("steps"), start);
        }

        return start;
    }

    /// <summary>Tells of most loops that are too long before any of their steps has been taken.</summary>
    private static double LeastStepsIn(Datum? steps)
    {
        if (steps is { IsList: true })
        {
            return steps.Items.Sum(LeastStepsIn);
        }

        var isCertain = steps is { IsObject: true } && (steps["if"] ?? steps["each"]) is null;
        if (isCertain && steps!["loop"]?.Content is double times and >= 0)
        {
            return times * LeastStepsIn(steps["steps"]);
        }

        return 1;
    }

    private double Act(Datum step, double start)
    {
        var act = new ClassSwitch(
            Targets.Select(step),
            Story.Evaluator.Text(step.Required("act")),
            start,
            step
        );
        double? duration = step["duration"] is { } given ? Times.Length(given, Story) : null;
        var awaited = step.Fields.ContainsKey("endSelector") ? Targets.Select(step, "endSelector") : null;
        return compiler.Acts.Add(act, duration, awaited);
    }

    /// <summary>
    /// Hands over a step that is written in another language, such as an ABeamer animation.
    /// </summary>
    private double Guest(Datum step, double next)
    {
        var site = new StepSite(top.Scene, origin, next, selector => Targets.Find(selector.Text, selector));
        if (compiler.GuestSteps.Compile(Repeater.Without(step), site) is not { } end)
        {
            return next;
        }

        _positions.Previous = (next, end);
        return end;
    }

    private double Nest(Datum scene, double start)
    {
        if (depth >= Story.Limits[Limit.SceneDepth])
        {
            throw scene.Past(Story.Limits, Limit.SceneDepth);
        }

        var source = compiler.Markup.Read(scene);
        if (source["transition"] is { } transition)
        {
            Story.Document.Warn(transition, "This has no effect where the scene is nested in another.");
        }

        var host = HostOf(source);
        var className = host is null ? "ff-nested" : "ff-nested ff-placed";
        return Story.Evaluator.Scope.With(source.Variables, () =>
        {
            var element = compiler.Markup.AddScene(
                host ?? root,
                className,
                source,
                Story.Evaluator.Settle(source["id"])?.Text
            );
            compiler.Nested.Add(new NestedScene(element, host, top, start));
            return new StepReader(compiler, top, element, start, depth + 1).ReadScene(source);
        });
    }

    /// <summary>
    /// The element that a nested scene's <c>renderTo</c> names, or null if it has no such field.
    /// </summary>
    private IElement? HostOf(SceneSource nested)
    {
        if (nested.Own is not { } scene || !scene.Fields.ContainsKey("renderTo"))
        {
            return null;
        }

        if (Targets.Select(scene, "renderTo") is [var first, ..])
        {
            return first;
        }

        var selector = scene.Required("renderTo");
        throw selector.Error(
            "Nothing in the scene or on the stage matches this, so there is nowhere to render to."
        );
    }
}
