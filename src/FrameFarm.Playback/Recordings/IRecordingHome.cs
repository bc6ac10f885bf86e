using AngleSharp.Dom;

namespace FrameFarm.Playback.Recordings;

/// <summary>Where a recording's nodes go when it has only a part of the page to itself.</summary>
internal interface IRecordingHome
{
    /// <summary>What stands for the recorded page's root.</summary>
    IElement Root { get; }

    /// <summary>The element that is there already for an id, if any.</summary>
    IElement? Find(int id);

    /// <summary>
    /// What takes a node's place among its parent's children: mostly itself, and null to leave it out.
    /// </summary>
    INode? InTree(INode node);
}
