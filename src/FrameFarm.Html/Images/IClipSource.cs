using AngleSharp.Dom;

namespace FrameFarm.Html.Images;

/// <summary>Gives a page the pictures of its video elements, since the page itself knows no time.</summary>
internal interface IClipSource : IDisposable
{
    /// <summary>
    /// What the element shows, which may depend only on the document as it now is. Null leaves it to its
    /// poster.
    /// </summary>
    Picture? FrameOf(IElement video);
}
