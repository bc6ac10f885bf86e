using FrameFarm.Compiling.Scenes;

namespace FrameFarm.Native.Steps;

/// <summary>One of a story's outermost scenes, at its place in the story.</summary>
/// <param name="Start">Its first frame, in seconds.</param>
internal sealed record TopScene(SceneDraft Scene, double Start)
{
    public int FirstFrame => Scene.FirstFrame!.Value;

    /// <summary>What goes on until the scene is left, each waiting to be told when that is.</summary>
    public List<Action<double>> Endless { get; } = [];
}
