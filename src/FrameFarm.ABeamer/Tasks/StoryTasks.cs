using FrameFarm.Animation;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Stories;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Tasks;
using FrameFarm.Stories.Transitions;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>The tasks that act on a scene or on the whole story, and need no selector.</summary>
internal static class StoryTasks
{
    public static void AddTo(Action<string, StoryTask> add, Toolkit toolkit)
    {
        add("add-stills", AddStills);
        add("add-vars", AddVars);
        add("add-flyover", task => AddFlyover(task, toolkit.Flyovers));
        add("scene-transition", task => SetTransition(task, toolkit.Transitions));
    }

    private static void AddStills(TaskContext task)
    {
        var duration = task.Params.Required("duration");
        var frames = Math.Max(0, task.Story.Evaluator.Frames(duration, fallback: 0));
        task.Scene.Cursor = task.Scene.ExtendTo((long)task.Scene.Cursor + frames, duration);
    }

    private static void AddVars(TaskContext task)
    {
        var overwrite = task.Params.Flag("overwrite", true);
        var evaluate = task.Params.Flag("allowExpr", false);
        foreach (var (name, given) in task.Params.Required("vars").Fields)
        {
            if (overwrite || task.Scope.Find(name) is null)
            {
                var evaluator = task.Story.Evaluator;
                var value = evaluator.Argument(given, plain =>
                    evaluate ? evaluator.Evaluate(plain) : plain.ToValue()
                );
                StoryVariables.Set(task.Scope, name, value, given);
            }
        }
    }

    private static void AddFlyover(TaskContext task, Registry<Flyover> flyovers)
    {
        var flyover = Evaluator.Find(flyovers, task.Story.Evaluator.Settle(task.Params.Required("handler")));
        flyover(new FlyoverContext(task.Story, task.Place, task.Params.Within("params")));
    }

    private static void SetTransition(TaskContext task, Registry<Transition> transitions)
    {
        var evaluator = task.Story.Evaluator;
        task.Scene.Exit = null;
        if (task.Params.Settled("handler") is not { } handler)
        {
            return;
        }

        var oneSecond = evaluator.FrameAt(1);
        var frames = evaluator.Frames(task.Params["duration"], oneSecond, reference: task.Scene.FrameCount);
        var name = Evaluator.NameIn(transitions, handler);
        if (!transitions.TryFind(name, out var transition))
        {
            var advice = Spelling.Suggest(name, transitions.Names);
            task.Story.Document.Warn(
                handler,
                $"There is no transition \"{name}\", so the scene ends in a cut. {advice}"
            );
        }
        else if (frames > 0)
        {
            task.Scene.Exit = new SceneExit(transition, frames, task.Place);
        }
    }
}
