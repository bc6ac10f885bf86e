using System.Drawing;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Bundles;

/// <summary>
/// Turns bundles into frames. A host gives its farm one, and that is all the farm knows of story languages
/// and of CSS. Threads may share it.
/// </summary>
internal interface IFrameEngine
{
    /// <summary>Changes with any change to the engine that could change a pixel.</summary>
    string Version { get; }

    /// <summary>Does no work yet: the source loads the story when it is first asked for something.</summary>
    IFrameSource Open(Bundle bundle, double scale, LimitSet limits);

    /// <summary>
    /// Names something that the bundle was made with and that this process has another build of, as in
    /// <c>the plugin "gauge"</c>. Null if there is no such thing.
    /// </summary>
    string? FindOtherBuild(Bundle bundle);

    /// <summary>Reads a colour as a story would write it. Null if the text is not one.</summary>
    Color? ParseColor(string text);
}
