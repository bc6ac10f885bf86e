using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Native.Tweens;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Reads how one scene gives way to the next: by name, or as tweens of <c>in</c> and <c>out</c>.
/// </summary>
/// <param name="entering">Null after the last scene.</param>
internal sealed class TransitionReader(NativeCompiler compiler, TopScene leaving, TopScene? entering)
{
    /// <summary>In seconds, for a transition that has a name.</summary>
    private const double DefaultDuration = 1;

    private readonly StoryBuilder _story = compiler.Story;
    private readonly List<(IElement Element, string Property, Tween Tween)> _tweens = [];

    public void Read(Datum transition)
    {
        var fields = transition.IsObject ? transition : null;
        fields?.AllowOnly(NativeFields.Transition, "a transition");
        double? duration = fields?["duration"] is { } given ? Times.Length(given, _story) : null;
        var tweensEnd = fields is null ? 0 : ReadTweens(fields);
        var name = _story.Evaluator.Settle(fields is null ? transition : NameIn(fields));
        var named = name is null ? _ => { } : Evaluator.Find(compiler.Compilation.Toolkit.Transitions, name);
        var instant = new Tween(0, 0, _story.NextOrder(), transition);
        var easing = TweenReader.Eased(instant, fields?["easing"], _story).Easing;
        var fadesSound = _story.Evaluator.Settle(fields?["audio"])?.Choice("cut", "crossFade") == 1;

        var naturalDuration = name is null ? tweensEnd : Math.Max(tweensEnd, DefaultDuration);
        var frames = _story.Evaluator.FrameAt(duration ?? naturalDuration);
        if (frames == 0)
        {
            return;
        }

        var exit = new SceneExit(
            step => named(step with { Progress = easing(step.Progress) }),
            frames,
            transition
        );
        leaving.Scene.Exit = exit;
        var firstFrame = Math.Max(0, exit.FirstFrame(leaving.FirstFrame + leaving.Scene.FrameCount));
        PlaceTweens(firstFrame / _story.Evaluator.Fps);
        if (fadesSound)
        {
            var start = Math.Max(firstFrame, leaving.FirstFrame) / _story.Evaluator.Fps;
            var fade = new CrossFade(leaving.Scene.Element, entering?.Scene.Element, start);
            compiler.Compilation.Media.Soundtrack.CrossFades.Add(fade);
        }
    }

    /// <summary>Only a transition with tweens of its own can do without a name.</summary>
    private static Datum? NameIn(Datum fields)
    {
        var hasTweens = (fields["in"] ?? fields["out"] ?? fields["steps"]) is not null;
        return hasTweens ? fields["name"] : fields.Required("name");
    }

    private void PlaceTweens(double start)
    {
        foreach (var (element, property, tween) in _tweens)
        {
            var owner = entering?.Scene.Element.Contains(element) == true ? entering : leaving;
            _story.Display(owner.Scene);
            var moved = tween with { Start = start + tween.Start, HoldsFrom = start };
            compiler.Tweens.Add(element, property, moved);
        }
    }

    /// <summary>
    /// Gives when the last tween ends. Where the transition starts depends on its length, so its steps are
    /// read from 0 and moved afterwards.
    /// </summary>
    private double ReadTweens(Datum fields)
    {
        var outEnd = ReadSteps(fields, "out", leaving, leaving.Scene.Element);
        var inEnd = entering is null ? 0 : ReadSteps(fields, "in", entering, entering.Scene.Element);
        var stepsEnd = ReadSteps(fields, "steps", leaving, _story.Document.Root);
        return Math.Max(outEnd, Math.Max(inEnd, stepsEnd));
    }

    /// <param name="root">What a step with no selector moves.</param>
    private double ReadSteps(Datum fields, string name, TopScene scene, IElement root)
    {
        if (fields[name] is not { } steps)
        {
            return 0;
        }

        var reader = new StepReader(compiler, scene, root, origin: 0, depth: 1)
        {
            Defaults = fields,
            Intercept = (target, property, tween) => _tweens.Add((target, property, tween)),
            Names = new Dictionary<string, IReadOnlyList<IElement>>
            {
                ["out"] = [leaving.Scene.Element],
                ["in"] = entering is null ? [] : [entering.Scene.Element],
            },
        };
        return reader.Series(steps, 0);
    }
}
