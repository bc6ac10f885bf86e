namespace FrameFarm.Stories.Plugins;

/// <summary>
/// Adds tasks, easings, functions and the like to the stories that list its id. It needs a public constructor
/// with no parameters.
/// </summary>
public interface IStoryPlugin
{
    /// <summary>What a story's <c>plugins</c> call it, such as <c>acme.gauges</c>.</summary>
    string Id { get; }

    /// <summary>Runs once for each compilation of a story, perhaps on several threads at once.</summary>
    void AddTo(Toolkit toolkit);
}
