using FrameFarm.Compiling.Evaluation;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>Flashes through a list of colours, and ends on the one that the element had.</summary>
internal static class ColorAttackTask
{
    private const int MaxCycles = 10_000;

    public static void Run(TaskContext task)
    {
        var property = task.Params.Text("prop", "color");
        var attack = task
            .Story.Evaluator.Settle(task.Params.Required("attack"))
            .Items.Select(color => color.Text)
            .ToList();
        var cycles = task.Params.WholeNumber("cycles", 1, 0, MaxCycles);
        var colors = Enumerable.Repeat(attack, cycles).SelectMany(cycle => cycle);
        var end = task.Params.Settled("endColor")?.Text ?? PresentColor(task, property);
        task.AddProperty(property, end is null ? colors : colors.Append(end));
    }

    private static string? PresentColor(TaskContext task, string property) =>
        task.SelectElements() is [var first, ..] ? task.Read(first, property)?.ToString() : null;
}
