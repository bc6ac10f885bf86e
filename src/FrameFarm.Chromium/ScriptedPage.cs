using FrameFarm.Bundles;

namespace FrameFarm.Chromium;

/// <summary>A page that is to be played in a browser, with what is known of it beforehand.</summary>
/// <param name="File">What errors call it. Its other files are in the same folder.</param>
/// <param name="Html">In UTF-8.</param>
internal sealed record ScriptedPage(string File, byte[] Html)
{
    public int Width { get; init; } = 1280;

    public int Height { get; init; } = 720;

    public FrameRate Rate { get; init; } = new(30, 1);

    /// <summary>Null if only playing it can tell.</summary>
    public double? Seconds { get; init; }

    /// <summary>Its recording is to be a part of a story's page, and is checked there.</summary>
    public bool IsScene { get; init; }

    /// <inheritdoc cref="Playing.PlaySettings.Modules"/>
    public IReadOnlyList<string> Modules { get; init; } = [];

    /// <summary>Files that it may ask for and that are not in its folder, by name.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Files { get; init; } =
        new Dictionary<string, ReadOnlyMemory<byte>>();
}
