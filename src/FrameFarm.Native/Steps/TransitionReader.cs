using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Native.Tweens;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Reads how one scene gives way to the next: by name, or as tweens of <c>in</c> and <c>out</c>.
/// </summary>
/// <param name="entering">Null after the last scene.</param>
internal sealed class TransitionReader(NativeCompiler compiler, TopScene leaving, TopScene? entering)
{
    private const double DefaultDuration = 1;

    private readonly StoryBuilder _story = compiler.Story;
    private readonly List<(IElement Element, string Property, Tween Tween)> _tweens = [];

    public void Read(Datum transition)
    {
        var fields = transition.IsObject ? transition : null;
        fields?.AllowOnly(NativeFields.Transition, "a transition");
        var duration = fields?["duration"] is { } given ? Times.Length(given, _story) : (double?)null;
        var played = Math.Max(
            Play(fields, "out", leaving),
            Math.Max(Play(fields, "in", entering), Play(fields, "steps", null, _story.Document.Root))
        );
        var isCustom = (fields?["in"] ?? fields?["out"] ?? fields?["steps"]) is not null;
        var name =
            fields is null ? transition
            : isCustom ? fields["name"]
            : fields.Required("name");
        var named = name is null ? _ => { } : Evaluator.Find(compiler.Compilation.Toolkit.Transitions, name);
        var easing = TweenReader
            .Eased(new Tween(0, 0, _story.NextOrder(), transition), fields?["easing"], _story)
            .Easing;
        var frames = _story.Evaluator.FrameAt(
            duration ?? (name is null ? played : Math.Max(played, DefaultDuration))
        );
        if (frames == 0)
        {
            return;
        }

        var exit = leaving.Scene.Exit = new SceneExit(
            step => named(step with { Progress = easing(step.Progress) }),
            frames,
            transition
        );
        var start =
            Math.Max(0, exit.FirstFrame(leaving.FirstFrame + leaving.Scene.FrameCount))
            / _story.Evaluator.Fps;
        foreach (var (element, property, tween) in _tweens)
        {
            _story.Display(
                entering?.Scene.Element.Contains(element) == true ? entering.Scene : leaving.Scene
            );
            compiler.Tweens.Add(
                element,
                property,
                tween with
                {
                    Start = start + tween.Start,
                    HoldsFrom = start,
                }
            );
        }
    }

    /// <summary>
    /// Where the transition starts depends on its length, so its steps are played from 0 and moved
    /// afterwards.
    /// </summary>
    private double Play(Datum? fields, string name, TopScene? scene, IElement? root = null)
    {
        if (fields?[name] is not { } steps || (scene?.Scene.Element ?? root) is not { } element)
        {
            return 0;
        }

        var reader = new StepReader(compiler, scene ?? leaving, element, origin: 0, depth: 1)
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
