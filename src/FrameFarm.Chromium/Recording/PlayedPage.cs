using FrameFarm.Chromium.Playing;

namespace FrameFarm.Chromium.Recording;

/// <summary>How a page's length was found. length.js has the rules.</summary>
internal enum LengthBasis
{
    /// <summary>The user or the page said so.</summary>
    Declared,
    Timelines,

    /// <summary>Nothing told, but the page came to rest.</summary>
    Rest,

    /// <summary>Nothing ever changed.</summary>
    Still,
    Endless,
}

/// <summary>All that came of playing a page once.</summary>
/// <param name="Settings">With which it plays the same again.</param>
internal sealed record PlayedPage(
    PlaySettings Settings,
    int FrameCount,
    LengthBasis Basis,
    RecordedParts Parts,
    PlayReport Report
);
