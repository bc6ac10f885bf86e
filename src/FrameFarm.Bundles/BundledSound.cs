namespace FrameFarm.Bundles;

/// <summary>A sound of the story, at its time in the output.</summary>
/// <param name="Blob">The hash of its file.</param>
internal sealed record BundledSound(string Blob, Sound Sound);
