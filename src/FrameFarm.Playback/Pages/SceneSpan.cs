namespace FrameFarm.Playback.Pages;

/// <summary>When a scene is on display, in frames of the timeline.</summary>
/// <param name="Start">Its first frame, which may be in the transition into it.</param>
/// <param name="Origin">The frame on which its own clock starts.</param>
/// <param name="End">The frame after its last, which may be in the transition out of it.</param>
internal sealed record SceneSpan(int Start, int Origin, int End)
{
    /// <summary>How many frames its clock runs for.</summary>
    public int Length => Math.Max(1, End - Origin);

    /// <summary>
    /// Which frame of its page it shows, unless it is not on display. A page holds its first frame until the
    /// clock starts, and its last once it has ended.
    /// </summary>
    public int? PageFrameAt(double frame, int pageFrames) =>
        frame >= Start && frame < End ? Math.Clamp((int)frame - Origin, 0, pageFrames - 1) : null;
}
