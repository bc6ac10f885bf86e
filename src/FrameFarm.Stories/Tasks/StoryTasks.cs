using FrameFarm.Animation;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Flyovers;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Tasks;

/// <summary>The tasks that act on a scene or on the whole story, and need no selector.</summary>
internal static class StoryTasks
{
    public static void AddTo(Action<string, StoryTask> add)
    {
        add("add-stills", AddStills);
        add("add-vars", AddVars);
        add("add-flyover", AddFlyover);
        add("scene-transition", SetTransition);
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
        foreach (var (name, node) in task.Params.Required("vars").Fields)
        {
            if (overwrite || task.Scope.Find(name) is null)
            {
                Variables.Set(
                    task.Scope,
                    name,
                    evaluate ? task.Story.Evaluator.Evaluate(node) : node.ToValue(),
                    node
                );
            }
        }
    }

    private static void AddFlyover(TaskContext task)
    {
        var flyover = Evaluator.Find(task.Story.Toolkit.Flyovers, task.Params.Required("handler"));
        flyover(new FlyoverContext(task.Story, task.Place, task.Params.Within("params")));
    }

    private static void SetTransition(TaskContext task)
    {
        var evaluator = task.Story.Evaluator;
        var transitions = task.Story.Toolkit.Transitions;
        task.Scene.Exit = null;
        if (task.Params["handler"] is not { } handler)
        {
            return;
        }

        var frames = evaluator.Frames(
            task.Params["duration"],
            fallback: evaluator.FrameAt(1),
            reference: task.Scene.FrameCount
        );
        var name = Evaluator.NameIn(transitions, handler);
        if (!transitions.TryFind(name, out var transition))
        {
            var mend = Spelling.Suggest(name, transitions.Names);
            task.Story.Stage.Warn(
                handler,
                $"There is no transition \"{name}\", so the scene ends in a cut. {mend}"
            );
        }
        else if (frames > 0)
        {
            task.Scene.Exit = new Exit(transition, frames, task.Place);
        }
    }
}
