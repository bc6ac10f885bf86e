using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;

namespace FrameFarm.Compiling;

/// <summary>Compiles a kind of step that one front end lends to the stories of another.</summary>
internal interface IStepCompiler
{
    /// <summary>The fields that mark a step as this compiler's.</summary>
    IReadOnlyList<string> Kinds { get; }

    /// <summary>Writes the step to the timeline.</summary>
    /// <returns>When it ends, in seconds from the story's start; null if it takes no time.</returns>
    double? Compile(Datum step, StepSite site);
}

/// <summary>Where a step stands. Times are seconds from the story's start.</summary>
/// <param name="Scene">The outermost scene, which has its place on the timeline.</param>
/// <param name="Origin">When the innermost scene starts.</param>
/// <param name="Start">When the step starts, unless it names another time.</param>
/// <param name="Find">What a selector names there.</param>
internal sealed record StepSite(
    SceneDraft Scene,
    double Origin,
    double Start,
    Func<Datum, IReadOnlyList<IElement>> Find
);
