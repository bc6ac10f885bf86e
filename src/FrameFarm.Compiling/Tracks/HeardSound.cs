using FrameFarm.Bundles;
using FrameFarm.Media;

namespace FrameFarm.Compiling.Tracks;

/// <summary>A sound on its way into the mix.</summary>
/// <param name="Track">Null for one that a page plays, and for that of a background film.</param>
internal sealed record HeardSound(MediaFile File, Sound Sound, MediaTrack? Track = null)
{
    /// <summary>The name that stands for all sounds.</summary>
    public const string All = "*";

    public bool IsCalled(string name) => name == All || Track?.IsCalled(name) == true;
}
