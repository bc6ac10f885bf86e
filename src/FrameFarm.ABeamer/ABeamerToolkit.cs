using FrameFarm.ABeamer.Charts;
using FrameFarm.ABeamer.Elements;
using FrameFarm.ABeamer.Tasks;
using FrameFarm.Stories;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer;

internal static class ABeamerToolkit
{
    /// <summary>
    /// Makes a toolkit with ABeamer's tasks and flyovers. Stories in every format can use them.
    /// </summary>
    public static Toolkit Create()
    {
        var toolkit = new Toolkit((element, document) => new ABeamerElement(element, document));
        StoryTasks.AddTo(AddTask, toolkit);
        TextTasks.AddTo(AddTask);
        AddTask("decipher", DecipherTask.Run);
        AddTask("factory", FactoryTask.Run);
        AddTask("color-attack", ColorAttackTask.Run);
        AddTask("shape", ShapeTask.Run);
        AddTask("chart", ChartTask.Run);
        StandardFlyovers.AddTo(toolkit.Flyovers);
        toolkit.Variables["isTeleporting"] = 0;
        toolkit.Variables["chart"] = ChartSettings.Defaults;
        return toolkit;

        void AddTask(string name, StoryTask task) => toolkit.Tasks.Add(name, UnreadParameters.Watching(task));
    }
}
