using FrameFarm.Stories.Building;

namespace FrameFarm.Stories.Native;

/// <summary>One of a story's outermost scenes, at its place in the story.</summary>
/// <param name="Start">Its first frame, in seconds.</param>
internal sealed record Take(Scene Scene, int FirstFrame, double Start)
{
    /// <summary>What goes on until the scene is left, each waiting to be told when that is.</summary>
    public List<Action<double>> Endless { get; } = [];
}
