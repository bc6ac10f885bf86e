using AngleSharp.Dom;

namespace FrameFarm.Html.Editing;

/// <summary>
/// Content whose elements are the very same whenever it is shown. Markup is parsed anew each time, so CSS
/// cannot move it; these it can.
/// </summary>
internal interface IKeptChildren
{
    /// <summary>
    /// Brings the nodes to the state that this stands for, whatever state they were left in.
    /// </summary>
    INode[] Arrange();
}
